# The twenty maize fields of Liu et al. (2025), Tables 3 to 5, doi:10.3390/agriculture15030233.
#
# From the paper: areas, yield (13,697.5 kg in all), windows, counts, tanks, unloading rates, road speeds and costs.
# Where it gives no unit, this file reads:
#   windows in tenths of a minute, which puts them within its schedule of 147 min;
#   speeds in km/h, unloading in kg/s, distance cost by the metre, and both penalties by the minute.
# The small tank is 1000 kg as in Tables 3 and 4; the paper's results call it 1200.
# Assumed, since they are not published: the layout (four terraces), widths, working and turning speeds, fuel rates,
# the carriers' tipping rate, and the uncertainty.
furrow: 1
name: Maize on twenty hill fields
site:
  distance: manhattan
  depots:
    - {id: A, at: [0, 58]}
  fields:
    - id: 1
      boundary: POLYGON ((12 4, 56.92 4, 52.92 29, 12 29, 12 4))
      gates: [[15, 29]]
      yield: 0.5 kg/m2
      window: [24.2 min, 58 min]
    - id: 2
      boundary: POLYGON ((60 4, 117 4, 119 29, 60 29, 60 4))
      gates: [[63, 29]]
      yield: 0.5 kg/m2
      window: [16 min, 85.9 min]
    - id: 3
      boundary: POLYGON ((122 4, 153.88 4, 147.88 29, 122 29, 122 4))
      gates: [[125, 29]]
      yield: 0.5 kg/m2
      window: [61.3 min, 77.1 min]
    - id: 4
      boundary: POLYGON ((157 4, 236.52 4, 234.52 29, 157 29, 157 4))
      gates: [[160, 29]]
      yield: 0.5 kg/m2
      window: [38.1 min, 65.1 min]
    - id: 5
      boundary: POLYGON ((240 4, 306.96 4, 310.96 29, 240 29, 240 4))
      gates: [[243, 29]]
      yield: 0.5 kg/m2
      window: [27.3 min, 62.5 min]
    - id: 6
      boundary: POLYGON ((6 34, 79.25 34, 81.25 54, 6 54, 6 34))
      gates: [[9, 34]]
      yield: 0.5 kg/m2
      window: [64.5 min, 80.9 min]
    - id: 7
      boundary: POLYGON ((84 34, 159.4 34, 153.4 54, 84 54, 84 34))
      gates: [[87, 34]]
      yield: 0.5 kg/m2
      window: [50.6 min, 95 min]
    - id: 8
      boundary: POLYGON ((162 34, 222.1 34, 220.1 54, 162 54, 162 34))
      gates: [[165, 34]]
      yield: 0.5 kg/m2
      window: [56.2 min, 90 min]
    - id: 9
      boundary: POLYGON ((225 34, 291 34, 295 54, 225 54, 225 34))
      gates: [[228, 34]]
      yield: 0.5 kg/m2
      window: [28 min, 92 min]
    - id: 10
      boundary: POLYGON ((298 34, 345.75 34, 341.75 54, 298 54, 298 34))
      gates: [[301, 34]]
      yield: 0.5 kg/m2
      window: [65.9 min, 74 min]
    - id: 11
      boundary: POLYGON ((16 60, 66.6 60, 60.6 85, 16 85, 16 60))
      gates: [[19, 85]]
      yield: 0.5 kg/m2
      window: [9.4 min, 88.5 min]
    - id: 12
      boundary: POLYGON ((70 60, 147.84 60, 145.84 85, 70 85, 70 60))
      gates: [[73, 85]]
      yield: 0.5 kg/m2
      window: [36.6 min, 55.5 min]
    - id: 13
      boundary: POLYGON ((151 60, 233.68 60, 237.68 85, 151 85, 151 60))
      gates: [[154, 85]]
      yield: 0.5 kg/m2
      window: [28.8 min, 65.5 min]
    - id: 14
      boundary: POLYGON ((241 60, 308.52 60, 304.52 85, 241 85, 241 60))
      gates: [[244, 85]]
      yield: 0.5 kg/m2
      window: [44.1 min, 87.5 min]
    - id: 15
      boundary: POLYGON ((312 60, 392.6 60, 394.6 85, 312 85, 312 60))
      gates: [[315, 85]]
      yield: 0.5 kg/m2
      window: [60.5 min, 92.5 min]
    - id: 16
      boundary: POLYGON ((8 94, 68.7 94, 66.7 114, 8 114, 8 94))
      gates: [[11, 94]]
      yield: 0.5 kg/m2
      window: [51.3 min, 77.7 min]
    - id: 17
      boundary: POLYGON ((72 94, 112.2 94, 116.2 114, 72 114, 72 94))
      gates: [[75, 94]]
      yield: 0.5 kg/m2
      window: [56.3 min, 79 min]
    - id: 18
      boundary: POLYGON ((119 94, 161.9 94, 157.9 114, 119 114, 119 94))
      gates: [[122, 94]]
      yield: 0.5 kg/m2
      window: [81.5 min, 111.1 min]
    - id: 19
      boundary: POLYGON ((165 94, 208.8 94, 210.8 114, 165 114, 165 94))
      gates: [[168, 94]]
      yield: 0.5 kg/m2
      window: [34 min, 88.8 min]
    - id: 20
      boundary: POLYGON ((214 94, 287.75 94, 281.75 114, 214 114, 214 94))
      gates: [[217, 94]]
      yield: 0.5 kg/m2
      window: [88.6 min, 99.9 min]
fleet:
  small:
    kind: harvester
    count: 5
    width: 1.3 m
    work_speed: 3 km/h
    road_speed: 10 km/h
    field_speed: 5 km/h
    turn_model: tracked
    turn_speed: 2 km/h
    capacity: 1000 kg
    unload_rate: 16.667 kg/s
    fuel: {cold_start: 0.2 L, idle: 3 L/h, work: 18 L/h, turn: 12 L/h, empty: 10 L/h, road: 1.2 L/km}
    cost: {fixed: 300 CNY, distance: 1 CNY/m}
  large:
    kind: harvester
    count: 5
    width: 2 m
    work_speed: 3 km/h
    road_speed: 10 km/h
    field_speed: 5 km/h
    turn_model: tracked
    turn_speed: 2 km/h
    capacity: 1700 kg
    unload_rate: 28.333 kg/s
    fuel: {cold_start: 0.3 L, idle: 4 L/h, work: 30 L/h, turn: 20 L/h, empty: 16 L/h, road: 1.8 L/km}
    cost: {fixed: 400 CNY, distance: 1 CNY/m}
  carrier:
    kind: transporter
    count: 5
    road_speed: 10 km/h
    capacity: 4000 kg
    unload_rate: 60 kg/s
    fuel: {cold_start: 0.1 L, idle: 1.5 L/h, road: 0.8 L/km}
    cost: {fixed: 600 CNY, distance: 1 CNY/m}
operation:
  unloading: field-edge
uncertainty:
  yield: {dist: normal, mean: 1, sd: 0.1}
  work_speed: {dist: triangular, min: 0.85, mode: 1, max: 1.15}
prices:
  waiting: 1 CNY/min
  lateness: 1 CNY/min
# The paper's three objectives are [cost, makespan, fuel].
objective: cost
planners:
  coverage: longest-edge
  sequence: adjacent
  dispatch: earliest-arrival
