# Will three combines and four trailers bring in 210 ha of wheat within five days, given rain and breakdowns?
#   furrow run scenarios/examples/wheat-season.yaml --deadline 5d
# The layout is generated, and every value is assumed. Machine values that are not here come from the presets.
furrow: 1
name: Wheat season
start: 2026-07-27 09:00
site:
  depots:
    - {id: store, at: [0, 0], bays: 1, intake_rate: 200 t/h}
  distance: manhattan
  fields:
    - id: home
      yield: 8.6 t/ha
      boundary: POLYGON ((150 100, 770 130, 750 500, 170 480, 150 100))
    - id: mill
      yield: 8.2 t/ha
      boundary: POLYGON ((900 150, 1380 130, 1420 480, 1160 620, 890 570, 900 150))
    - id: pond
      yield: 7.8 t/ha
      boundary: POLYGON ((200 650, 840 670, 860 1080, 180 1100, 200 650), (480 830, 540 820, 560 880, 500 900, 480 830))
    - id: long-acre
      yield: 8.9 t/ha
      boundary: POLYGON ((1000 800, 1900 860, 1890 1100, 1010 1060, 1000 800))
    - id: corner
      yield: 7.5 t/ha
      boundary: POLYGON ((-900 200, -200 200, -200 720, -520 720, -520 460, -900 460, -900 200))
    - id: wedge
      yield: 7.2 t/ha
      boundary: POLYGON ((-1000 900, -220 900, -240 1380, -1000 900))
    - id: church
      yield: 8.4 t/ha
      boundary: POLYGON ((-700 -800, -140 -840, -100 -360, -670 -330, -700 -800))
    - id: heath
      yield: 6.8 t/ha
      boundary: POLYGON ((1500 -900, 2020 -900, 2140 -600, 1920 -420, 1500 -500, 1500 -900))
    - id: far-end
      yield: 8.0 t/ha
      boundary: POLYGON ((2400 300, 2850 340, 2870 800, 2380 770, 2400 300))
fleet:
  combine:
    preset: combine
    count: 3
    throughput: 35 t/h
    fuel: {tank: 800 L, reserve: 50 L, refill_rate: 60 L/min}
    breakdowns:
      between: {dist: exponential, mean: 40 h}
      repair: {dist: lognormal, mean: 2 h, sd: 1.5 h}
    cost: {fixed: 2500, hourly: 120 /h}
  trailer:
    preset: grain-cart
    count: 4
    loaded_speed: 25 km/h
    unload_rate: 60 kg/s
    cost: {fixed: 400, hourly: 45 /h}
operation:
  unloading: stationary
  call_at: 70%
  shift: 09:00-21:00
  mechanics: 1
weather: {mean_dry_spell: 3 d, mean_wet_spell: 3 h, drying: 8 h}
uncertainty:
  season_yield: {dist: normal, mean: 1, sd: 0.08}
  yield: {dist: normal, mean: 1, sd: 0.1}
  work_speed: {dist: triangular, min: 0.8, mode: 1, max: 1.1}
  road_time: {dist: lognormal, mean: 1, sd: 0.2}
prices: {currency: EUR, fuel: 1.6 /L}
