# How many trailers keep a forage harvester cutting? It has no tank, so it stops whenever none is alongside.
#   furrow compare scenarios/examples/silage-chain.yaml --vary fleet.trailer.count=3..8
# The layout is generated, and every value is assumed. Machine values that are not here come from the presets.
furrow: 2
name: Maize silage chain
site:
  depots:
    - {id: clamp, at: [0, 0], bays: 2}
  distance: manhattan
  fields:
    - {id: near, yield: 48 t/ha, boundary: "POLYGON ((900 300, 1300 320, 1290 540, 910 520, 900 300))"}
    - {id: slope, yield: 42 t/ha, boundary: "POLYGON ((2100 900, 2520 880, 2600 1130, 2120 1160, 2100 900))"}
    - {id: brook, yield: 52 t/ha, boundary: "POLYGON ((2700 1300, 3050 1300, 3050 1560, 2850 1600, 2700 1450, 2700 1300))"}
fleet:
  forager:
    preset: forage-harvester
    throughput: 220 t/h
    cost: {fixed: 600, hourly: 260 /h}
  trailer:
    kind: transporter
    count: 5
    capacity: 15 t
    unload_rate: 100 kg/s
    road_speed: 35 km/h
    loaded_speed: 28 km/h
    field_speed: 12 km/h
    fuel: {idle: 4 L/h, road: 28 L/h}
    cost: {fixed: 120, hourly: 60 /h}
operation:
  unloading: on-the-go
uncertainty:
  yield: {dist: normal, mean: 1, sd: 0.1}
  track_yield: {dist: lognormal, mean: 1, sd: 0.15}
  road_time: {dist: lognormal, mean: 1, sd: 0.2}
prices: {currency: EUR, fuel: 1.6 /L}
