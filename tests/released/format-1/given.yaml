# Conditions written out, and from a table and from CFAST.
format: 1
name: Three cells
building:
  storeys:
    - levels: 0
      height: 3
      rooms:
        - {name: a, rect: [0, 0, 4, 4]}
        - {name: b, rect: [4, 0, 8, 4]}
        - {name: c, rect: [8, 0, 12, 4]}
        - {name: d, rect: [12, 0, 16, 4]}
        - {name: e, rect: [16, 0, 20, 4]}
        - {name: porch, rect: [20, 0, 22, 4]}
      doors:
        - {between: [a, b], width: 0.9}
        - {between: [b, c], width: 0.9}
        - {between: [c, d], width: 0.9}
        - {between: [d, e], width: 0.9}
        - {between: [e, porch], width: 0.9}
        - {between: [porch, outside], at: [22, 2], width: 0.9}
conditions:
  - rooms: a
    layer_height: [[0, 2.5], [1 min, 1.0]]
    temperature: [[0, 20], [120, 212 F]]
    extinction: 0.5
    radiant_flux: 1500 W/m2
    o2_pct: 17
    co2_pct: 3
    co_ppm: [[0, 0], [120, 20000]]
    hcn_ppm: 40
    hcl_ppm: 30
    hbr_ppm: 9
    hf_ppm: 8
    so2_ppm: 7
    no_ppm: 6
    no2_ppm: 5
    acrolein_ppm: 0.4
    formaldehyde_ppm: 3
    burnt_g_m3: 20
  - {rooms: b, optical_density: 0.1}
  - {rooms: [c], soot_mg_m3: 20}
  - table: tables/air.csv
    rooms: d
    decimal: comma
    assume: {o2_pct: 20.9, co2_pct: 0.5, other_times: hold, other_rooms: clean}
  - {cfast: tables/wing_compartments.csv, names: {Comp 1: e}, assume: {other_times: hold, other_rooms: clean}}
alarm: {at: 10}
occupants:
  - {name: sleepers, rooms: a, count: 4, pre_movement: {uniform: [0, 240]}}
duration: 120
