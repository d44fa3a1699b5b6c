# The trapezoidal peach orchard of Han et al. (2022), doi:10.3390/agronomy12040856: 20 rows 5 m apart, and a pass
# 3.5 m to each side of each row. Try fleet.tractor.count from 1 to 6.
# The ends of the rows are assumed. They give the paper's 1960 s of work.
furrow: 1
name: Trapezoidal peach orchard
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
          [[0, 0], [0, 57]], [[5, 0], [5, 57]], [[10, 0], [10, 57]], [[15, 0], [15, 57]],
          [[20, 0], [20, 53]], [[25, 0], [25, 53]], [[30, 0], [30, 53]], [[35, 0], [35, 53]],
          [[40, 0], [40, 49]], [[45, 0], [45, 49]], [[50, 0], [50, 49]], [[55, 0], [55, 49]],
          [[60, 0], [60, 45]], [[65, 0], [65, 45]], [[70, 0], [70, 45]], [[75, 0], [75, 45]],
          [[80, 0], [80, 41]], [[85, 0], [85, 41]], [[90, 0], [90, 41]], [[95, 0], [95, 41]]]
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
