# A contractor has promised eighteen customers a start within about an hour, and pays for being late.
# The plan that is cheapest with no uncertainty has no slack. Compare it with one made for a bad day:
#   furrow compare scenarios/examples/tight-windows.yaml --vary planners.allocate=search,robust
# The layout is generated, and every value is assumed.
furrow: 2
name: Mowing by appointment
start: 2026-05-18 06:30
site:
  depots:
    - {id: yard, at: [0, 0]}
  distance: manhattan
  fields:
    - {id: alder, at: [2400, -2900], area: 3.1 ha, window: [07:00, 08:15]}
    - {id: birch, at: [3500, 2900], area: 2.2 ha, window: [08:55, 09:55]}
    - {id: brook, at: [1500, -1200], area: 3.7 ha, window: [10:20, 11:05]}
    - {id: clover, at: [1500, 2400], area: 3.7 ha, window: [11:15, 12:00]}
    - {id: copse, at: [3600, -2600], area: 2.7 ha, window: [12:55, 13:55]}
    - {id: dairy, at: [2100, 400], area: 4.3 ha, window: [14:35, 15:20]}
    - {id: elm, at: [-3700, -2500], area: 4.4 ha, window: [07:00, 08:15]}
    - {id: ford, at: [-700, -4200], area: 2.8 ha, window: [08:55, 09:40]}
    - {id: glebe, at: [400, 900], area: 3.2 ha, window: [10:05, 11:20]}
    - {id: hazel, at: [1100, -2800], area: 3.1 ha, window: [11:45, 13:00]}
    - {id: ings, at: [-2800, 1800], area: 2.6 ha, window: [12:40, 13:25]}
    - {id: kiln, at: [1000, 3500], area: 2.9 ha, window: [14:20, 15:35]}
    - {id: lea, at: [400, 2800], area: 3.1 ha, window: [07:15, 08:30]}
    - {id: marsh, at: [700, 2900], area: 2.7 ha, window: [08:55, 10:10]}
    - {id: nook, at: [-4200, -1000], area: 3.9 ha, window: [10:05, 11:20]}
    - {id: orchard, at: [-2500, 4400], area: 3.0 ha, window: [11:45, 13:00]}
    - {id: pound, at: [2700, -3200], area: 4.2 ha, window: [13:10, 14:25]}
    - {id: quarry, at: [3600, 2800], area: 2.8 ha, window: [14:35, 15:20]}
fleet:
  mower:
    kind: mower
    count: 5
    width: 3 m
    work_speed: 10 km/h
    road_speed: 25 km/h
    cost: {fixed: 150, hourly: 40 /h, distance: 1.2 /km}
prices:
  lateness: 150 /h
uncertainty:
  work_speed: {dist: triangular, min: 0.6, mode: 1.05, max: 1.35}
  road_time: {dist: lognormal, mean: 1, sd: 0.3}
objective: cost
