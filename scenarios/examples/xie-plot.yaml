# Plot 5 of Xie et al. (2025), doi:10.25165/j.ijabe.20251802.9455: 32 tracks in pairs, with 2 m of ground cloth between
# pairs, and an entry headland at 83 degrees. The length is assumed, to suit the plot's 0.34 h.
furrow: 1
name: One robot in a dwarf orchard
site:
  depots:
    - {id: gate, at: [0, 0]}
  fields:
    - id: plot-5
      at: [0, 0]
      tracks:
        offsets: [
          0, 1, 4, 5, 8, 9, 12, 13, 16, 17, 20, 21, 24, 25, 28, 29,
          32, 33, 36, 37, 40, 41, 44, 45, 48, 49, 52, 53, 56, 57, 60, 61]
        length: 50 m
        near_slant: 7 deg
        tour: closed
fleet:
  mower:
    kind: mower
    count: 1
    width: 1 m
    work_speed: 1.35 m/s
    road_speed: 1.35 m/s
    turn_model: xie-2025
    turn_radius: 0.8 m
    turn_speed: 1.1 m/s
    reverse_speed: 0.6 m/s
objective: turning
