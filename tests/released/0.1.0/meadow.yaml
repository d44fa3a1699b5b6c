furrow: 1
name: Meadow
site:
  depots: [{id: yard, at: [-100, 0]}]
  fields: [{id: meadow, boundary: "POLYGON ((0 0, 60 0, 60 30, 0 30, 0 0))"}]
fleet:
  mower: {kind: mower, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s}
uncertainty:
  work_speed: {dist: uniform, min: 0.8, max: 1.2}
