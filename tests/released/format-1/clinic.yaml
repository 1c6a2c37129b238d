# The keys of the building, its systems and its people.
format: 1
name: Clinique de l'Étang
building:
  storeys:
    - levels: 0..1
      height: 10 ft
      ceiling: 2.7
      elevation: 0.5
      rooms:
        - name: ward
          rect: [0, 0, 8, 6]
          wall_leakage: 0.0003
          smoke_zones: one
          linings:
            walls: [{material: plaster, thickness: 12 mm}, {material: brick, thickness: 0.1}]
            ceiling: {thickness: 0.02, conductivity: 0.2, density: 700, specific_heat: 1 kJ/kg/K, emissivity: 0.85}
            floor: []
        - name: hall
          polygon: [[8, 0], [20, 0], [20, 6], [8, 6]]
          holes: [[[11, 2.5], [11.5, 2.5], [11.5, 3], [11, 3]]]
        - {name: 厨房, levels: 0, rect: [0, 6, 8, 9], ceiling: 2.4}
        - {name: refuge, levels: [1], rect: [8, 6, 12, 9]}
      doors:
        - {between: [ward, hall], at: [8, 3], width: 44 in, height: 2.1, state: self_closing, leakage: 300 cm2, open_time: 6}
        - {between: [hall, stair], at: [20, 3], width: 1.0, state: closed}
        - {levels: 1, between: [hall, refuge], width: 1.2}
        - {name: front, levels: 0, between: [hall, outside], at: [10, 0], width: 1.5, one_way: true, flow: 90 /min}
        - {name: back, levels: 0, between: [stair, outside], at: [25, 3], width: 1.0, usable: {from: 10, until: 1 h}}
      openings:
        - {name: hatch, levels: 0, between: [厨房, ward], at: [4, 6], width: 1.4, height: 2.0, usable: {until: 30 min}, one_way: true, flow: 1.1}
      windows:
        - {room: 厨房, levels: 0, at: [4, 9], width: 1.5, height: 1.1, sill: 1.0, state: closed, opens_at: 2 min, breaks_at: 482 F}
        - {room: ward, at: [0, 3], width: 1.0, height: 1.0, state: open, breaks_at: none}
  stairs:
    - name: stair
      rect: [20, 1.5, 25, 4.5]
      levels: 0..1
      width: 1.2
      riser: 7 in
      tread: 11 in
      speed: 0.7
      landing_travel: 4
      merge: 0.4
      open_share: 0.45
      linings: {walls: {material: concrete, thickness: 0.2}}
      wall_leakage: 0.0001
    - {name: turret, polygon: [[14, 6], [19, 6], [19, 11], [14, 11]], holes: [[[16, 8], [17, 8], [17, 9], [16, 9]]], levels: [0, 1], width: 1.0}
  open_stairs:
    - {name: steps, between: [hall@0, hall@1], at: [[13, 1], [18, 1]], length: 6, usable: {from: 5}, well_area: 3, width: 1.1, riser: 0.17, tread: 0.3, speed: 0.75}
  ramps:
    - {name: slope, between: [hall@0, hall@1], at: [[9, 5], [19, 5]], length: 40, usable: {until: 900}, well_area: 1, width: 1.5, speed: 0.9}
  escalators:
    - {name: moving stair, between: [hall@1, hall@0], at: [[18, 4], [13, 4]], length: 6.1, usable: {until: 600}, well_area: 2, width: 0.8, running: false, speed: 30 m/min, flow: 0.9}
  lifts:
    - {name: bed lift, lobbies: hall, at: [9, 1], discharge: 0, cars: 2, capacity: 13, speed: 1.6, acceleration: 0.8, door_time: 7, transfer_time: 1.5, ready_at: 20, wheelchair_places: 4, bed_places: 10, shaft_area: 12, door_leakage: 0.05}
  linings:
    walls: {material: gypsum, thickness: 0.025}
    ceiling: {material: lightweight_concrete, thickness: 0.2}
    floor: {material: softwood, thickness: 0.03}
  wall_leakage: 0.0002
  temperature: 68 F
  outside_temperature: 278.15 K
fire:
  room: 厨房@0
  at: [0.5, 8.5]
  placement: corner
  elevation: 0.8
  hrr: {file: tables\pan.csv, time_column: Zeit, hrr_column: Leistung, time_unit: min, hrr_unit: MW, decimal: comma}
  fuel: heptane
  area: 0.6
  door: open
  shielded: true
detectors:
  - {kind: smoke, rooms: [ward, hall@0], sounds: local, heard_in: "*@0", spacing: 9, obscuration: 8 %/ft, reliability: 0.95}
  - {kind: heat, rooms: 厨房, at: [[2, 7.5]], sounds: central, temperature: 60, rti: 25}
sprinklers:
  - {rooms: ward@0..1, spacing: 3, temperature: 74, rti: 80, effect: suppress, spray_density: 6 mm/min, sounds: none, reliability: 90 %}
  - {rooms: hall@0, at: [[12, 4], [16, 3]], effect: hold}
vents:
  - {name: roof, room: stair@1, at: [22, 3], starts_at: 300, started_by: hall@0, delay: 15, reliability: 0.9, area: 1}
fans:
  - {name: hood, room: 厨房@0, at: [6, 8], starts_at: {uniform: [60, 90]}, started_by: 厨房, delay: 5, reliability: 0.8, kind: extract, flow: 1800 m3/h, height: 2.2, max_pressure: 0.2 kPa}
alarm: {kind: voice, at: 45, delay: {choice: [0, 10, 20]}, rooms: [ward, hall, 厨房], call_points: true, reliability: 0.99}
fire_brigade:
  response_time: {triangular: [4 min, 6 min, 10 min]}
  called_by_alarm: false
  call_delay: 30
  crews: 2
  crew_interval: 90
  entrance: front
  speed: 1.1
  stair_speed: 0.5
  attack_time: 100
  knockdown_time: 40
  ventilates: false
  rescue_dose: 0.2
  preparation: 45
  carry_speed: 0.35
  led_at_once: 3
occupants:
  - name: visitors
    rooms: hall@1
    count: 5
    within: [13, 2, 18, 3.5]
    profile: assembly
    mix: {adult: 0.5, child: 0.2, older: 0.1, walking_aid: 0.1, wheelchair: 0.1}
    speed: {normal: {mean: 1.2, sd: 0.2}, min: 0.6, max: 1.8}
    stair_speed: 0.6
    ramp_speed: 0.8
    width: 55 cm
    head_height: 1.55
    asleep: 0.05
    hard_of_hearing: 0.1
    impaired: 0.15
    ignores_alarms: 0.2
    never_responds: 0.01
    tolerance: {lognormal: {median: 4, sigma: 0.5}}
    party: 2
    familiar: front
    familiarity: {gamma: {scale: 10, shape: 3}}
    follows: 4
  - {name: cook, rooms: 厨房, count: 1, at: [6, 7], pre_movement: {weibull: {scale: 0.5 min, shape: 1.8}, max: 2 min}, exit: [front, back]}
  - {name: waiting, rooms: hall@0, density: 0.03, pre_movement: cvm2_awake_unfamiliar, party: by_room}
  - name: patients
    rooms: ward@1
    per_room: 1
    needs: {device: evacuation_chair, helpers: 2, preparation: 20, speed: 1.0, stair_speed: 0.55, width: 0.75}
  - {name: outpatient, rooms: ward@0, count: 1, needs: arm}
  - {name: nurses, rooms: ward, per_room: 2, role: staff, covers: ward, party: night shift}
strategy:
  kind: phased
  first: 0
  storeys_per_phase: 1
  interval: 30
  full_evacuation_at: 100
  discounted: moving stair
  lifts: {share: 0.2, top_share: 0.4, patience: 90}
  refuges:
    - {rooms: refuge, capacity: 6, takes: those_who_need_help, serves: ward@1}
behaviour:
  signals:
    bell: {wakes: 0.7}
    local_alarm: {believed: 0.5}
    voice: {wakes: 0.9, believed: 0.8, perception: 4, interpretation: 12, action: {uniform: [10, 20]}}
    people: {perception: 1}
    firefighters: {interpretation: 2}
    fire: {action: 5}
  waking: {hard_of_hearing: 0.5, older: 0.8, child: 0.3, impaired: 0.55}
  waking_time: 25
  dressing: 2.5
  impairment: 1.5
  hears_awake: 0.7
  noticed_smoke: 0.15
  waking_smoke: 0.6
  noticed_flames: 30000 W
  unbearable_heat: 90
  last_resort_visibility: 4
  crawl_height: 0.5
  crawl_speed: 0.6
  retry_after: 45
  warning_time: 8
limits:
  height: 1.8
  visibility: 8
  small_room_visibility: 4
  small_room_area: 50
  sign_constant: 8
  layer_height: 1.9
  temperature: 80
  radiant_flux: 2
  dose: 0.25
  irritants: none
  required_margin: 30
  required_factor: 1.5
  waive_origin: true
model:
  dose: iso13571
  smoke_speed: jin
  susceptibility: 0.5
  lethal_multiple: 2
  breathing: by_activity
  clothing: unclothed
  irritants: sfpe
  irritants_incapacitate: false
  lct50: 800
  turn_back: true
  tiredness: 0.1
  time_step: 0.25
  smoke_step: 0.5
  output_step: 30
  movement:
    set: drill
    door_flow: 1.4
    door_boundary: 0.1
    corridor_boundary: 0.15
    crowd_speed: 1.5
    jam_density: 3.8
    stair_flow: 0.9
    stair_boundary: 0.12
    stair_speed: 0.8
    ascent: 0.7
    free_density: 0.5
    least_speed: 0.12
    queue_density: 2.8
    stair_density: 1.9
duration: 2 min
