# To repeat the run: egresssim run scenario.yaml --seed 1
format: 1
name: Three cells
building:
  storeys:
    - levels: 0
      height: 3.0
      ceiling: 2.7
      rooms:
        - {name: a, rect: [0.0, 0.0, 4.0, 4.0], holes: [], smoke_zones: by_shape}
        - {name: b, rect: [4.0, 0.0, 8.0, 4.0], holes: [], smoke_zones: by_shape}
        - {name: c, rect: [8.0, 0.0, 12.0, 4.0], holes: [], smoke_zones: by_shape}
        - {name: d, rect: [12.0, 0.0, 16.0, 4.0], holes: [], smoke_zones: by_shape}
        - {name: e, rect: [16.0, 0.0, 20.0, 4.0], holes: [], smoke_zones: by_shape}
        - {name: porch, rect: [20.0, 0.0, 22.0, 4.0], holes: [], smoke_zones: by_shape}
      doors:
        - between: [a, b]
          one_way: false
          width: 0.9
          height: 2.05
          state: open
          leakage: 0.02
          open_time: 4.0
        - between: [b, c]
          one_way: false
          width: 0.9
          height: 2.05
          state: open
          leakage: 0.02
          open_time: 4.0
        - between: [c, d]
          one_way: false
          width: 0.9
          height: 2.05
          state: open
          leakage: 0.02
          open_time: 4.0
        - between: [d, e]
          one_way: false
          width: 0.9
          height: 2.05
          state: open
          leakage: 0.02
          open_time: 4.0
        - between: [e, porch]
          one_way: false
          width: 0.9
          height: 2.05
          state: open
          leakage: 0.02
          open_time: 4.0
        - between: [porch, outside]
          at: [22.0, 2.0]
          one_way: false
          width: 0.9
          height: 2.05
          state: open
          leakage: 0.02
          open_time: 4.0
      openings: []
      windows: []
  stairs: []
  open_stairs: []
  ramps: []
  escalators: []
  lifts: []
  linings:
    walls: [{material: gypsum, thickness: 0.016}]
    ceiling: [{material: concrete, thickness: 0.15}]
    floor: [{material: concrete, thickness: 0.15}]
  wall_leakage: 0.00017
  temperature: 20.0
  outside_temperature: 20.0
further_fires: []
conditions:
  - rooms: [a]
    layer_height: [[0.0, 2.5], [60.0, 1.0]]
    temperature: [[0.0, 20.0], [120.0, 100.0]]
    extinction: 0.5
    radiant_flux: 1.5
    o2_pct: 17.0
    co2_pct: 3.0
    co_ppm: [[0.0, 0.0], [120.0, 20000.0]]
    hcn_ppm: 40.0
    hcl_ppm: 30.0
    hbr_ppm: 9.0
    hf_ppm: 8.0
    so2_ppm: 7.0
    no_ppm: 6.0
    no2_ppm: 5.0
    acrolein_ppm: 0.4
    formaldehyde_ppm: 3.0
    burnt_g_m3: 20.0
  - {rooms: [b], optical_density: 0.1}
  - {rooms: [c], soot_mg_m3: 20.0}
  - table: input-air.csv
    rooms: [d]
    assume: {o2_pct: 20.9, co2_pct: 0.5, other_rooms: clean, other_times: hold}
    decimal: comma
  - cfast: input-wing_compartments.csv
    names: {Comp 1: [e]}
    assume: {other_rooms: clean, other_times: hold}
detectors: []
sprinklers: []
vents: []
fans: []
alarm: {kind: bell, at: 10.0, delay: 0.0, call_points: false, reliability: 1.0}
occupants:
  - name: sleepers
    rooms: [a]
    count: 4
    mix: {adult: 1.0}
    pre_movement: {uniform: [0.0, 240.0]}
    asleep: 0.0
    hard_of_hearing: 0.0
    impaired: 0.0
    ignores_alarms: 0.0
    never_responds: 0.0
    tolerance: {lognormal: {median: 3.0, sigma: 0.7}}
    party: 1
    familiarity: 30.0
    follows: 2.0
    role: occupant
strategy: {kind: simultaneous, discounted: [], refuges: []}
behaviour:
  signals:
    bell:
      wakes: 0.9
      believed: 0.6
      perception: {lognormal: {median: 5.0, sigma: 0.6}}
      interpretation: {lognormal: {median: 25.0, sigma: 0.6}}
      action: {lognormal: {median: 30.0, sigma: 0.6}}
    local_alarm:
      wakes: 0.95
      believed: 0.75
      perception: {lognormal: {median: 3.0, sigma: 0.6}}
      interpretation: {lognormal: {median: 15.0, sigma: 0.6}}
      action: {lognormal: {median: 25.0, sigma: 0.6}}
    voice:
      wakes: 0.95
      believed: 0.85
      perception: {lognormal: {median: 3.0, sigma: 0.6}}
      interpretation: {lognormal: {median: 15.0, sigma: 0.6}}
      action: {lognormal: {median: 25.0, sigma: 0.6}}
    people:
      wakes: 1.0
      believed: 0.9
      perception: {lognormal: {median: 2.0, sigma: 0.6}}
      interpretation: {lognormal: {median: 8.0, sigma: 0.6}}
      action: {lognormal: {median: 20.0, sigma: 0.6}}
    firefighters:
      wakes: 1.0
      believed: 1.0
      perception: {lognormal: {median: 1.0, sigma: 0.6}}
      interpretation: {lognormal: {median: 3.0, sigma: 0.6}}
      action: {lognormal: {median: 10.0, sigma: 0.6}}
    fire:
      wakes: 0.8
      believed: 1.0
      perception: {lognormal: {median: 2.0, sigma: 0.6}}
      interpretation: {lognormal: {median: 3.0, sigma: 0.6}}
      action: {lognormal: {median: 8.0, sigma: 0.6}}
  waking: {hard_of_hearing: 0.56, older: 0.85, child: 0.4, impaired: 0.6}
  waking_time: {lognormal: {median: 30.0, sigma: 0.7}}
  dressing: 3.0
  impairment: 2.0
  hears_awake: 0.8
  noticed_smoke: 0.1
  waking_smoke: 0.5
  noticed_flames: 20.0
  unbearable_heat: 100.0
  last_resort_visibility: 5.0
  crawl_height: 0.6
  crawl_speed: 0.7
  retry_after: 60.0
  warning_time: 10.0
limits:
  height: 2.0
  visibility: 10.0
  small_room_visibility: 5.0
  small_room_area: 100.0
  sign_constant: 3.0
  layer_height: none
  temperature: 60.0
  radiant_flux: 2.5
  dose: 0.3
  irritants: 0.3
  required_margin: 0.0
  required_factor: 1.0
  waive_origin: false
model:
  dose: purser
  smoke_speed: fridolf
  susceptibility: 1.0
  lethal_multiple: 1.6666666666666667
  breathing: light
  clothing: clothed
  irritants: iso13571
  irritants_incapacitate: false
  lct50: 900.0
  movement:
    set: sfpe
    door_flow: 1.3
    door_boundary: 0.15
    corridor_boundary: 0.2
    crowd_speed: 1.4
    jam_density: 3.76
    stair_flow: 1.01
    stair_boundary: 0.15
    stair_speed: 0.93
    ascent: 0.76
    free_density: 0.54
    least_speed: 0.1
    queue_density: 3.0
    stair_density: 2.0
  turn_back: true
  tiredness: 0.0
  time_step: 0.5
  smoke_step: 1.0
duration: 120.0
