# The model that simpy_fleet.py also simulates: 3 x 100 ha x 8 t/ha in 300 loads of 8 t. All values are assumed.
furrow: 1
name: Speed benchmark
site:
  depots:
    - {id: yard, at: [0, 0]}
  fields:
    - {id: a, at: [3000, 0], area: 100 ha, yield: 8 t/ha}
    - {id: b, at: [0, 4000], area: 100 ha, yield: 8 t/ha}
    - {id: c, at: [3000, 4000], area: 100 ha, yield: 8 t/ha}
fleet:
  combine: {kind: harvester, count: 3, width: 8 m, work_speed: 1.25 m/s, road_speed: 5 m/s, capacity: 8 t, unload_rate: 100 kg/s}
  trailer: {kind: transporter, count: 4, road_speed: 8 m/s, capacity: 16 t, unload_rate: 80 kg/s}
operation:
  call_at: 60%
uncertainty:
  road_time: {dist: lognormal, mean: 1, sd: 0.3}
planners: {allocate: nearest, dispatch: first-free}
