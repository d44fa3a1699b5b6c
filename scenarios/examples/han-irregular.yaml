# The irregular peach orchard of Han et al. (2022), doi:10.3390/agronomy12040856: 20 rows 5 m apart, and a pass
# 3.5 m to each side of each row. Try fleet.tractor.count from 1 to 6.
# The ends of the rows are assumed. They give the paper's 1640 s of work.
furrow: 1
name: Irregular peach orchard
site:
  depots:
    - {id: gate, at: [0, 0]}
  fields:
    - id: orchard
      at: [0, 0]
      rows:
        offset: 3.5 m
        tour: open
        ends: [
          [[0, 8], [0, 41]], [[5, 8], [5, 45]], [[10, 4], [10, 45]], [[15, 4], [15, 49]],
          [[20, 0], [20, 49]], [[25, 0], [25, 45]], [[30, 0], [30, 45]], [[35, 4], [35, 45]],
          [[40, 4], [40, 45]], [[45, 4], [45, 49]], [[50, 8], [50, 49]], [[55, 8], [55, 45]],
          [[60, 4], [60, 45]], [[65, 4], [65, 49]], [[70, 0], [70, 49]], [[75, 0], [75, 45]],
          [[80, 4], [80, 45]], [[85, 4], [85, 41]], [[90, 8], [90, 41]], [[95, 8], [95, 37]]]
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
