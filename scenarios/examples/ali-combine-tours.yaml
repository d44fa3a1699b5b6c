# Two combines and two grain carts in an L-shaped field of 5 ha with two obstacles, after Ali et al. (2009,
# doi:10.1080/03052150802406540). The paper gives the area, cells of about 60 m2, and about 60 cells to a tank.
# The shape, the yield, its spread and the machines (two presets) are assumed.
#
# Continuous against intermittent harvesting, and planned transfer points against calling when full:
#   furrow compare ali-combine-tours.yaml --vary operation.unloading=on-the-go,stationary,field-edge
#                                         --vary operation.planned_transfers=true,false
furrow: 1
name: Combine tours on a grid
site:
  depots:
    - {id: yard, at: [-600, 0]}
  fields:
    - id: ell
      boundary: >-
        POLYGON ((0 0, 270 0, 270 135, 150 135, 150 240, 0 240, 0 0),
                 (45 150, 75 150, 75 180, 45 180, 45 150), (180 45, 217.5 45, 217.5 75, 180 75, 180 45))
      yield: 9 t/ha
      gates: [[0, 63.75]]
      unload_spots: [[0, 63.75], [0, 198.75]]  # for field-edge unloading only
fleet:
  combine: {preset: combine, count: 2, capacity: 3.4 t}
  cart: {preset: grain-cart, count: 2}
operation:
  machines_per_field: 2
  unloading: stationary
  call_at: 100%  # without planned transfers, a combine calls when it is full
uncertainty:
  yield: {dist: normal, mean: 1, sd: 0.08}
  track_yield: {dist: normal, mean: 1, sd: 0.15}
planners:
  coverage: {name: grid-search, fill: 0.9}
