# The rectangular peach orchard of Han et al. (2022), doi:10.3390/agronomy12040856: 20 rows 5 m apart, and a pass
# 3.5 m to each side of each row. Try fleet.tractor.count from 1 to 6.
# Rows of 57 m give the paper's 2280 s of work.
furrow: 1
name: Rectangular peach orchard
site:
  depots:
    - {id: gate, at: [0, 0]}
  fields:
    - id: orchard
      at: [0, 0]
      rows:
        offset: 3.5 m
        tour: open
        count: 20
        spacing: 5 m
        length: 57 m
fleet:
  tractor:
    kind: tractor
    count: 3
    width: 3.5 m
    work_speed: 1 m/s
    road_speed: 5 m/s
    turn_model: han-2022
    turn_radius: 5.5 m
    turn_speed: 2 m/s
    headland_speed: 5 m/s
operation:
  machines_per_field: all
# The paper weighs turning against the longest time, and does not print its weight. These are assumed.
objective: {turning: 0.5, makespan: 0.5}
