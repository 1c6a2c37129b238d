# To repeat the run: egresssim run scenario.yaml --seed 5
format: 1
name: "Clinique de l'Étang"
building:
  storeys:
    - levels: 0..1
      height: 3.048
      ceiling: 2.7
      elevation: 0.5
      rooms:
        - name: ward
          rect: [0.0, 0.0, 8.0, 6.0]
          holes: []
          linings:
            walls: [{material: plaster, thickness: 0.012}, {material: brick, thickness: 0.1}]
            ceiling:
              - thickness: 0.02
                conductivity: 0.2
                density: 700.0
                specific_heat: 1000.0
                emissivity: 0.85
            floor: []
          wall_leakage: 0.0003
          smoke_zones: one
        - name: hall
          polygon: [[8.0, 0.0], [20.0, 0.0], [20.0, 6.0], [8.0, 6.0]]
          holes: [[[11.0, 2.5], [11.5, 2.5], [11.5, 3.0], [11.0, 3.0]]]
          smoke_zones: by_shape
        - name: "厨房"
          rect: [0.0, 6.0, 8.0, 9.0]
          holes: []
          levels: 0
          ceiling: 2.4
          smoke_zones: by_shape
        - {name: refuge, rect: [8.0, 6.0, 12.0, 9.0], holes: [], levels: 1, smoke_zones: by_shape}
      doors:
        - between: [ward, hall]
          at: [8.0, 3.0]
          one_way: false
          width: 1.1176
          height: 2.1
          state: self_closing
          leakage: 0.03
          open_time: 6.0
        - between: [hall, stair]
          at: [20.0, 3.0]
          one_way: false
          width: 1.0
          height: 2.05
          state: closed
          leakage: 0.02
          open_time: 4.0
        - levels: 1
          between: [hall, refuge]
          one_way: false
          width: 1.2
          height: 2.05
          state: open
          leakage: 0.02
          open_time: 4.0
        - name: front
          levels: 0
          between: [hall, outside]
          at: [10.0, 0.0]
          one_way: true
          flow: 1.5
          width: 1.5
          height: 2.05
          state: open
          leakage: 0.02
          open_time: 4.0
        - name: back
          levels: 0
          between: [stair, outside]
          at: [25.0, 3.0]
          usable: {from: 10.0, until: 3600.0}
          one_way: false
          width: 1.0
          height: 2.05
          state: open
          leakage: 0.02
          open_time: 4.0
      openings:
        - name: hatch
          levels: 0
          between: ["厨房", ward]
          at: [4.0, 6.0]
          usable: {until: 1800.0}
          one_way: true
          flow: 1.1
          width: 1.4
          height: 2.0
      windows:
        - room: "厨房"
          levels: 0
          at: [4.0, 9.0]
          width: 1.5
          height: 1.1
          sill: 1.0
          state: closed
          opens_at: 120.0
          breaks_at: 250.0
        - room: ward
          at: [0.0, 3.0]
          width: 1.0
          height: 1.0
          sill: 0.9
          state: open
          breaks_at: none
  stairs:
    - name: stair
      rect: [20.0, 1.5, 25.0, 4.5]
      holes: []
      linings: {walls: [{material: concrete, thickness: 0.2}]}
      wall_leakage: 0.0001
      width: 1.2
      riser: 0.1778
      tread: 0.2794
      speed: 0.7
      levels: 0..1
      landing_travel: 4.0
      merge: 0.4
      open_share: 0.45
    - name: turret
      polygon: [[14.0, 6.0], [19.0, 6.0], [19.0, 11.0], [14.0, 11.0]]
      holes: [[[16.0, 8.0], [17.0, 8.0], [17.0, 9.0], [16.0, 9.0]]]
      width: 1.0
      riser: 0.178
      tread: 0.279
      levels: 0..1
      landing_travel: 4.0
      merge: 0.5
      open_share: 0.5
  open_stairs:
    - name: steps
      between: [hall@0, hall@1]
      at: [[13.0, 1.0], [18.0, 1.0]]
      length: 6.0
      usable: {from: 5.0}
      well_area: 3.0
      width: 1.1
      riser: 0.17
      tread: 0.3
      speed: 0.75
  ramps:
    - name: slope
      between: [hall@0, hall@1]
      at: [[9.0, 5.0], [19.0, 5.0]]
      length: 40.0
      usable: {until: 900.0}
      well_area: 1.0
      width: 1.5
      speed: 0.9
  escalators:
    - name: moving stair
      between: [hall@1, hall@0]
      at: [[18.0, 4.0], [13.0, 4.0]]
      length: 6.1
      usable: {until: 600.0}
      well_area: 2.0
      width: 0.8
      running: false
      speed: 0.5
      flow: 0.9
  lifts:
    - name: bed lift
      lobbies: [hall]
      at: [9.0, 1.0]
      discharge: 0
      cars: 2
      capacity: 13
      speed: 1.6
      acceleration: 0.8
      door_time: 7.0
      transfer_time: 1.5
      ready_at: 20.0
      wheelchair_places: 4.0
      bed_places: 10.0
      shaft_area: 12.0
      door_leakage: 0.05
  linings:
    walls: [{material: gypsum, thickness: 0.025}]
    ceiling: [{material: lightweight_concrete, thickness: 0.2}]
    floor: [{material: softwood, thickness: 0.03}]
  wall_leakage: 0.0002
  temperature: 20.0
  outside_temperature: 5.0
fire:
  room: "厨房@0"
  at: [0.5, 8.5]
  placement: corner
  elevation: 0.8
  starts_at: 0.0
  door: open
  shielded: true
  fuel:
    name: heptane
    formula: C7H16
    heat_of_combustion: 41200.0
    radiative_fraction: 0.33
    soot_yield: 0.037
    co_yield: 0.01
    hcn_yield: 0.0
    hcl_yield: 0.0
    toxic_potency: 1.0
  hrr:
    file: input-pan.csv
    time_column: Zeit
    hrr_column: Leistung
    time_unit: min
    hrr_unit: MW
    decimal: comma
  area: 0.6
further_fires: []
conditions: []
detectors:
  - rooms: [ward, hall@0]
    kind: smoke
    sounds: local
    heard_in: ["*@0"]
    spacing: 9.0
    obscuration: 23.933460508
    reliability: 0.95
  - rooms: ["厨房"]
    at: [[2.0, 7.5]]
    kind: heat
    sounds: central
    spacing: 7.5
    temperature: 60.0
    rti: 25.0
    reliability: 1.0
sprinklers:
  - rooms: [ward@0..1]
    spacing: 3.0
    temperature: 74.0
    rti: 80.0
    effect: suppress
    spray_density: 0.1
    sounds: none
    reliability: 0.9
  - rooms: [hall@0]
    at: [[12.0, 4.0], [16.0, 3.0]]
    spacing: 3.5
    temperature: 68.0
    rti: 50.0
    effect: hold
    sounds: central
    reliability: 1.0
vents:
  - name: roof
    room: stair@1
    at: [22.0, 3.0]
    starts_at: 300.0
    started_by: [hall@0]
    delay: 15.0
    reliability: 0.9
    area: 1.0
fans:
  - name: hood
    room: "厨房@0"
    at: [6.0, 8.0]
    starts_at: {uniform: [60.0, 90.0]}
    started_by: ["厨房"]
    delay: 5.0
    reliability: 0.8
    kind: extract
    flow: 0.5
    height: 2.2
    max_pressure: 200.0
alarm:
  kind: voice
  at: 45.0
  delay: {choice: [0.0, 10.0, 20.0]}
  rooms: [ward, hall, "厨房"]
  call_points: true
  reliability: 0.99
fire_brigade:
  response_time: {triangular: [240.0, 360.0, 600.0]}
  called_by_alarm: false
  call_delay: 30.0
  crews: 2
  crew_interval: 90.0
  entrance: front
  speed: 1.1
  stair_speed: 0.5
  attack_time: 100.0
  knockdown_time: 40.0
  ventilates: false
  rescue_dose: 0.2
  preparation: 45.0
  carry_speed: 0.35
  led_at_once: 3
occupants:
  - name: visitors
    rooms: [hall@1]
    count: 5
    within: [13.0, 2.0, 18.0, 3.5]
    profile: assembly
    mix: {adult: 0.5, child: 0.2, older: 0.1, walking_aid: 0.1, wheelchair: 0.1}
    speed: {normal: {mean: 1.2, sd: 0.2}, min: 0.6, max: 1.8}
    stair_speed: 0.6
    ramp_speed: 0.8
    width: 0.55
    head_height: 1.55
    asleep: 0.05
    hard_of_hearing: 0.1
    impaired: 0.15
    ignores_alarms: 0.2
    never_responds: 0.01
    tolerance: {lognormal: {median: 4.0, sigma: 0.5}}
    party: 2
    familiar: [front]
    familiarity: {gamma: {scale: 10.0, shape: 3.0}}
    follows: 4.0
    role: occupant
  - name: cook
    rooms: ["厨房"]
    count: 1
    at: [6.0, 7.0]
    mix: {adult: 1.0}
    pre_movement: {weibull: {scale: 30.0, shape: 1.8}, max: 120.0}
    asleep: 0.0
    hard_of_hearing: 0.0
    impaired: 0.0
    ignores_alarms: 0.0
    never_responds: 0.0
    tolerance: {lognormal: {median: 3.0, sigma: 0.7}}
    party: 1
    exit: [front, back]
    familiarity: 30.0
    follows: 2.0
    role: occupant
  - name: waiting
    rooms: [hall@0]
    density: 0.03
    mix: {adult: 1.0}
    pre_movement: cvm2_awake_unfamiliar
    asleep: 0.0
    hard_of_hearing: 0.0
    impaired: 0.0
    ignores_alarms: 0.0
    never_responds: 0.0
    tolerance: {lognormal: {median: 3.0, sigma: 0.7}}
    party: by_room
    familiarity: 30.0
    follows: 2.0
    role: occupant
  - name: patients
    rooms: [ward@1]
    per_room: 1
    mix: {adult: 1.0}
    asleep: 0.0
    hard_of_hearing: 0.0
    impaired: 0.0
    ignores_alarms: 0.0
    never_responds: 0.0
    tolerance: {lognormal: {median: 3.0, sigma: 0.7}}
    party: 1
    familiarity: 30.0
    follows: 2.0
    needs:
      device: evacuation_chair
      helpers: 2
      preparation: 20.0
      speed: 1.0
      stair_speed: 0.55
      width: 0.75
    role: occupant
  - name: outpatient
    rooms: [ward@0]
    count: 1
    mix: {adult: 1.0}
    asleep: 0.0
    hard_of_hearing: 0.0
    impaired: 0.0
    ignores_alarms: 0.0
    never_responds: 0.0
    tolerance: {lognormal: {median: 3.0, sigma: 0.7}}
    party: 1
    familiarity: 30.0
    follows: 2.0
    needs:
      device: arm
      helpers: 1
      preparation: 15.0
      speed: 1.0
      stair_speed: 0.31
      width: 1.0
    role: occupant
  - name: nurses
    rooms: [ward]
    per_room: 2
    mix: {adult: 1.0}
    asleep: 0.0
    hard_of_hearing: 0.0
    impaired: 0.0
    ignores_alarms: 0.0
    never_responds: 0.0
    tolerance: {lognormal: {median: 3.0, sigma: 0.7}}
    party: night shift
    familiarity: 30.0
    follows: 2.0
    role: staff
    covers: [ward]
strategy:
  kind: phased
  first: 0
  storeys_per_phase: 1
  interval: 30.0
  full_evacuation_at: 100.0
  discounted: [moving stair]
  lifts: {share: 0.2, top_share: 0.4, patience: 90.0}
  refuges: [{rooms: [refuge], capacity: 6, takes: those_who_need_help, serves: [ward@1]}]
behaviour:
  signals:
    bell:
      wakes: 0.7
      believed: 0.6
      perception: {lognormal: {median: 5.0, sigma: 0.6}}
      interpretation: {lognormal: {median: 25.0, sigma: 0.6}}
      action: {lognormal: {median: 30.0, sigma: 0.6}}
    local_alarm:
      wakes: 0.95
      believed: 0.5
      perception: {lognormal: {median: 3.0, sigma: 0.6}}
      interpretation: {lognormal: {median: 15.0, sigma: 0.6}}
      action: {lognormal: {median: 25.0, sigma: 0.6}}
    voice:
      wakes: 0.9
      believed: 0.8
      perception: 4.0
      interpretation: 12.0
      action: {uniform: [10.0, 20.0]}
    people:
      wakes: 1.0
      believed: 0.9
      perception: 1.0
      interpretation: {lognormal: {median: 8.0, sigma: 0.6}}
      action: {lognormal: {median: 20.0, sigma: 0.6}}
    firefighters:
      wakes: 1.0
      believed: 1.0
      perception: {lognormal: {median: 1.0, sigma: 0.6}}
      interpretation: 2.0
      action: {lognormal: {median: 10.0, sigma: 0.6}}
    fire:
      wakes: 0.8
      believed: 1.0
      perception: {lognormal: {median: 2.0, sigma: 0.6}}
      interpretation: {lognormal: {median: 3.0, sigma: 0.6}}
      action: 5.0
  waking: {hard_of_hearing: 0.5, older: 0.8, child: 0.3, impaired: 0.55}
  waking_time: 25.0
  dressing: 2.5
  impairment: 1.5
  hears_awake: 0.7
  noticed_smoke: 0.15
  waking_smoke: 0.6
  noticed_flames: 30.0
  unbearable_heat: 90.0
  last_resort_visibility: 4.0
  crawl_height: 0.5
  crawl_speed: 0.6
  retry_after: 45.0
  warning_time: 8.0
limits:
  height: 1.8
  visibility: 8.0
  small_room_visibility: 4.0
  small_room_area: 50.0
  sign_constant: 8.0
  layer_height: 1.9
  temperature: 80.0
  radiant_flux: 2.0
  dose: 0.25
  irritants: none
  required_margin: 30.0
  required_factor: 1.5
  waive_origin: true
model:
  dose: iso13571
  smoke_speed: jin
  susceptibility: 0.5
  lethal_multiple: 2.0
  breathing: by_activity
  clothing: unclothed
  irritants: sfpe
  irritants_incapacitate: false
  lct50: 800.0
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
  turn_back: true
  tiredness: 0.1
  time_step: 0.25
  smoke_step: 0.5
  output_step: 30.0
duration: 120.0
