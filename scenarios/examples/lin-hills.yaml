# Twelve hilly fields after Table 3 of Lin et al. (2025), doi:10.3390/app15169157. Each has the table's area (read
# from the column headed "perimeter", since the two are evidently swapped) and about its range of heights.
# The shapes, the layout, the terrain between those heights, the soil and the machine are assumed.
# Compare with the shortest paths: --set objective=distance
furrow: 1
name: Twelve hilly fields
site:
  terrain: terrain/lin-hills.asc
  soil:
    rolling_resistance: 0.03
    sinkage_exponent: 0.7
    cohesive_modulus: 5270
    frictional_modulus: 1515000
    cohesion: 1.7 kPa
    friction_angle: 29 deg
  depots:
    - {id: shed, at: [10, 10]}
  fields:
    - id: field-1  # 3369 m2, 714-721 m
      boundary: POLYGON ((104.5 32.1, 93.8 109.5, 57.9 107, 48.3 72.4, 71.1 27.5, 104.5 32.1))
    - id: field-2  # 2871 m2, 714-718 m
      boundary: POLYGON ((248 63.3, 172 105, 163.5 70.9, 220.1 32.7, 248 63.3))
    - id: field-3  # 2548 m2, 714-718 m
      boundary: POLYGON ((376.8 74.8, 322.6 116.7, 312.4 95.1, 335.5 71.6, 324.2 45.5, 349.7 32.9, 376.8 74.8))
    - id: field-4  # 2584 m2, 717-720 m
      boundary: POLYGON ((483.9 34.5, 513.8 104.9, 482.7 117, 451.9 59.3, 483.9 34.5))
    - id: field-5  # 8982 m2, 720-724 m
      boundary: POLYGON ((98.6 149.5, 124.9 254.1, 78.3 278.3, 24.8 240.4, 30.5 168.4, 98.6 149.5))
    - id: field-6  # 3493 m2, 719-724 m
      boundary: POLYGON ((240.4 171.9, 248 245.5, 217.4 249.6, 211.6 210.2, 180 208.6, 173.1 178.2, 240.4 171.9))
    - id: field-7  # 5904 m2, 715-724 m
      boundary: POLYGON ((314.1 146.4, 389.9 219.1, 368.4 267.2, 326.8 241.1, 287.2 181.8, 314.1 146.4))
    - id: field-8  # 4030 m2, 713-718 m
      boundary: POLYGON ((529.9 223.9, 456.4 237.1, 443 204, 473.4 170.7, 517.9 177.9, 529.9 223.9))
    - id: field-9  # 4364 m2, 716-723 m
      boundary: POLYGON ((43.3 303.4, 129.2 338.9, 125.2 377.1, 78.8 373.6, 30.8 339.9, 43.3 303.4))
    - id: field-10  # 4457 m2, 716-723 m
      boundary: POLYGON ((258.4 337.4, 204.7 388.3, 168.8 361.3, 184.1 319.9, 227.1 299.1, 258.4 337.4))
    - id: field-11  # 4410 m2, 717-724 m
      boundary: POLYGON ((314.6 301.5, 383.7 325.5, 380.6 367, 339.6 379.6, 300.3 351.7, 314.6 301.5))
    - id: field-12  # 6015 m2, 715-724 m
      boundary: POLYGON ((536.1 339.4, 475.4 415.6, 449.7 395.8, 472.3 351.9, 440.7 325.3, 467.5 284.5, 536.1 339.4))
fleet:
  tractor:
    kind: tractor
    count: 1
    width: 2 m
    work_speed: 4 km/h
    road_speed: 12 km/h
    turn_radius: 2.5 m
    turn_speed: 3 km/h
    reverse_speed: 2 km/h
    gear_change: 2 s
    mass: 1800 kg
    draft: 300 N  # a rotary tiller, which all but pushes itself along
    contact_width: 0.35 m
    contact_length: 1.4 m
    slope_limit: 15 deg
objective: energy
