# Has something for every part of the report, and names that would do harm if they were not kept as text.
furrow: 1
name: "<i>Farm</i> & {{data}} <!--<script>"
start: 2026-07-20 08:00
site:
  depots:
    - {id: "<img src=x onerror=alert(1)>", at: [-150, 60]}
  fields:
    - {id: "</script><b>", boundary: "POLYGON ((0 0, 260 0, 260 170, 0 150, 0 0))", yield: 9 t/ha, due: 1.5 h}
    - {id: "=1+1", boundary: "POLYGON ((300 0, 520 20, 500 200, 300 170, 300 0))", yield: 8 t/ha, due: 1.5 h}
    - {id: "Großer Acker", at: [250, 330], area: 3 ha, yield: 8 t/ha, window: [1 h, 3 h]}
fleet:
  combine:
    kind: harvester
    count: 2
    width: 6 m
    work_speed: 5 km/h
    road_speed: 20 km/h
    turn_radius: 5 m
    capacity: 6 t
    unload_rate: 80 kg/s
    fuel: {idle: 4 L/h, work: 40 L/h, road: 15 L/h}
    cost: {fixed: 300, hourly: 120 /h}
  trailer:
    kind: transporter
    count: 2
    road_speed: 15 km/h
    capacity: 10 t
    unload_rate: 20 kg/s
    fuel: {idle: 2 L/h, road: 12 L/h}
    cost: {fixed: 80, hourly: 45 /h}
uncertainty:
  yield: {dist: normal, mean: 1, sd: 0.1}
  work_speed: {dist: uniform, min: 0.8, max: 1.2}
weather:
  rain: [[30 min, 40 min]]
  drying: 5 min
prices: {currency: EUR, fuel: 1.5 /L}
