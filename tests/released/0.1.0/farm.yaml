furrow: 1
name: Three fields
site:
  depots: [{id: yard, at: [0, 0]}]
  fields: [{file: data/fields.csv}]
fleet:
  combine:
    {kind: harvester, count: 1, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s, capacity: 5 t, unload_rate: 100 kg/s,
     cost: {hourly: 60 EUR/h}}
  trailer: {kind: transporter, count: 2, road_speed: 8 m/s, capacity: 10 t, unload_rate: 100 kg/s}
uncertainty:
  yield: {dist: normal, mean: 1, sd: 0.12}
  road_time: {dist: lognormal, mean: 1, sd: 0.2}
