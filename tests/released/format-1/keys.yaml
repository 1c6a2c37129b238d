# Each key of format 1, with its words, its range and its unit. ~ is a distribution, and * any name.
scenario:
  format: '1'
  name: optional
  building:
    takes: ''
    keys:
      storeys:
        takes: ''
        keys:
          levels: -50 to 500
          height: 1 to 100 m
          ceiling: 1 to 100 m, optional
          elevation: -500 to 9000 m, optional
          rooms:
            takes: optional
            keys:
              name: ''
              rect: -100000000 to 100000000 m, optional
              polygon: -100000000 to 100000000 m, optional
              holes: -100000000 to 100000000 m, optional
              linings:
                takes: optional
                keys: &id003
                  walls:
                    takes: optional
                    keys: &id001
                      material: optional
                      thickness: 0.0001 to 2 m
                      conductivity: 0.005 to 500 W/m/K, optional
                      density: 1 to 20000 kg/m3, optional
                      specific_heat: 100 to 20000 J/kg/K, optional
                      emissivity: 0 to 1, optional
                  ceiling:
                    takes: optional
                    keys: *id001
                  floor:
                    takes: optional
                    keys: *id001
              wall_leakage: 0 to 0.1, optional
              levels: -50 to 500, optional
              ceiling: 1 to 100 m, optional
              smoke_zones: by_shape, lengths, one, optional
          doors:
            takes: optional
            keys:
              name: optional
              levels: -50 to 500, optional
              between: ''
              at: -100000000 to 100000000 m, optional
              usable:
                takes: optional
                keys: &id002
                  from: 0 to 86400 s, optional
                  until: 0 to 86400 s, optional
              one_way: optional
              flow: 0.001 to 1000 1/s, optional
              width: 0.35 to 30 m
              height: 0.5 to 30 m, optional
              state: closed, open, optional, self_closing
              leakage: 0 to 2 m2, optional
              open_time: 0 to 600 s, optional
          openings:
            takes: optional
            keys:
              name: optional
              levels: -50 to 500, optional
              between: ''
              at: -100000000 to 100000000 m, optional
              usable:
                takes: optional
                keys: *id002
              one_way: optional
              flow: 0.001 to 1000 1/s, optional
              width: 0.35 to 300 m, optional
              height: 0.5 to 100 m, optional
          windows:
            takes: optional
            keys:
              room: ''
              levels: -50 to 500, optional
              at: -100000000 to 100000000 m
              width: 0.01 to 200 m
              height: 0.01 to 30 m
              sill: 0 to 100 m, optional
              state: closed, open, optional
              opens_at: 0 to 86400 s, optional
              breaks_at: 40 to 1500 C, none, optional
      stairs:
        takes: optional
        keys:
          name: ''
          rect: -100000000 to 100000000 m, optional
          polygon: -100000000 to 100000000 m, optional
          holes: -100000000 to 100000000 m, optional
          linings:
            takes: optional
            keys: *id003
          wall_leakage: 0 to 0.1, optional
          width: 0.5 to 30 m
          riser: 0.05 to 0.3 m, optional
          tread: 0.15 to 1 m, optional
          speed: 0.01 to 6 m/s, optional
          levels: -50 to 500
          landing_travel: 0 to 200 m, optional
          merge: 0.01 to 0.99, optional
          open_share: 0 to 1, optional
      open_stairs:
        takes: optional
        keys:
          name: ''
          between: ''
          at: -100000000 to 100000000 m
          length: 0.1 to 1000 m, optional
          usable:
            takes: optional
            keys: *id002
          well_area: 0 to 10000 m2, optional
          width: 0.5 to 30 m
          riser: 0.05 to 0.3 m, optional
          tread: 0.15 to 1 m, optional
          speed: 0.01 to 6 m/s, optional
      ramps:
        takes: optional
        keys:
          name: ''
          between: ''
          at: -100000000 to 100000000 m
          length: 0.1 to 1000 m, optional
          usable:
            takes: optional
            keys: *id002
          well_area: 0 to 10000 m2, optional
          width: 0.5 to 30 m
          speed: 0.01 to 6 m/s, optional
      escalators:
        takes: optional
        keys:
          name: ''
          between: ''
          at: -100000000 to 100000000 m
          length: 0.1 to 1000 m, optional
          usable:
            takes: optional
            keys: *id002
          well_area: 0 to 10000 m2, optional
          width: 0.5 to 30 m, optional
          running: optional
          speed: 0.01 to 6 m/s, optional
          flow: 0.001 to 1000 1/s, optional
      lifts:
        takes: optional
        keys:
          name: ''
          lobbies: ''
          at: -100000000 to 100000000 m
          discharge: -50 to 500, optional
          cars: 1 to 100, optional
          capacity: 1 to 200
          speed: 0.05 to 25 m/s
          acceleration: 0.05 to 100 m/s2, optional
          door_time: 0 to 120 s, optional
          transfer_time: 0 to 60 s, optional
          ready_at: 0 to 86400 s, optional
          wheelchair_places: 1 to 50, optional
          bed_places: 1 to 50, optional
          shaft_area: 0.5 to 2000 m2, optional
          door_leakage: 0 to 2 m2, optional
      linings:
        takes: optional
        keys: *id003
      wall_leakage: 0 to 0.1, optional
      temperature: -60 to 55 C, optional
      outside_temperature: -60 to 55 C, optional
  fire:
    takes: optional
    keys: &id006
      room: optional
      at: -100000000 to 100000000 m, optional
      placement: corner, free, optional, wall
      elevation: 0 to 100 m, optional, ~
      starts_at: 0 to 86400 s, optional, ~
      ignition:
        takes: optional
        keys:
          law: babrauskas, janssens, le_chatelier, mikkola_wichman_thick, mikkola_wichman_thin, optional, quintiere_harkleroad, tewarson, toal_silcock_shields
          distance: 0 to 100 m, optional, ~
          average_distance: 0 to 100 m, optional, ~
          flux: 0.1 to 500 kW/m2, optional, ~
          critical_flux: 0.1 to 500 kW/m2, easy, hard, normal, optional, ~
          conductivity: 0.005 to 500 W/m/K, optional, ~
          density: 1 to 20000 kg/m3, optional, ~
          specific_heat: 100 to 20000 J/kg/K, optional, ~
          thickness: 1e-06 to 2 m, optional, ~
          temperature: 100 to 1000 C, optional, ~
          response_parameter: 1 to 10000, optional, ~
          b: 0.001 to 10, optional, ~
          heat_transfer: 1 to 500 W/m2/K, optional, ~
          flux_time_product: 1 to 1000000000, optional, ~
          index: 1 to 4, optional, ~
          gases:
            takes: optional
            keys:
              concentration: 0 to 100 %, ~
              lower_limit: 0.001 to 100 %
              upper_limit: 0.001 to 100 %, optional
      smoulders:
        takes: optional, other_source, smoking_material
        keys: &id004
          stages: 0 to 0.1 kg/s, 1 to 86400 s, optional, ~
          heat_of_combustion: 1000 to 150000 kJ/kg, optional, ~
          soot_yield: 0 to 1, optional, ~
          co_yield: 0 to 1, optional, ~
      incubation:
        takes: 1 to 86400 s, optional, ~
        keys:
          duration: 1 to 86400 s, ~
          hrr: 0 to 1000000 kW, optional, ~
      door: closed, open, optional
      shielded: optional
      fuel:
        takes: heptane, mixed_contents, optional, polystyrene, polyurethane_foam, pvc, upholstered_furniture, wood
        keys: &id005
          name: heptane, mixed_contents, optional, polystyrene, polyurethane_foam, pvc, upholstered_furniture, wood
          formula: optional
          heat_of_combustion: 1000 to 150000 kJ/kg, optional, ~
          radiative_fraction: 0 to 0.8, optional, ~
          soot_yield: 0 to 1, optional, ~
          co_yield: 0 to 1, optional, ~
          hcn_yield: 0 to 1, optional, ~
          hcl_yield: 0 to 1, optional, ~
          toxic_potency: 0.001 to 1000, optional, ~
      type: flashover, non_flashover, optional, smouldering
      smouldering:
        takes: optional
        keys: *id004
      non_flashover:
        takes: optional
        keys:
          growth: 5 to 86400 s, fast, medium, optional, slow, ultrafast, ~
          peak: 0.01 to 1000000 kW, optional, ~
          energy: 0.001 to 100000000 MJ, optional, ~
          decay_share: 0 to 1, optional, ~
      flashover:
        takes: optional
        keys:
          growth: 5 to 86400 s, fast, medium, optional, slow, ultrafast, ~
          fire_load: 1 to 100000 MJ/m2, dwelling, hospital, hotel, office, optional, school, ~
          fuel_bed_limit: 10 to 20000 kW/m2, optional, ~
          ventilation_limit: 100 to 10000, optional, ~
          decay_share: 0 to 1, optional, ~
          breaks_windows: optional
          random_load: optional
          random_opening: optional
          burning_rate: law, optional
      growth: 5 to 86400 s, fast, medium, optional, slow, ultrafast, ~
      peak: 0.01 to 1000000 kW, optional, ~
      damage:
        takes: optional
        keys:
          exceeded: 0 to 1, optional, ~
          sprinklered: optional
          histogram: 0 to 1000000 m2, 0 to 1000000000, optional
          bound: interpolated, lower, optional, upper
          method: df90, monte_carlo, morgan_hansell, optional
          quantile: 0 to 1, optional
          heat_kept: 0.01 to 1, optional
      exponent: 0.5 to 5, optional, ~
      duration: 1 to 86400 s, optional, ~
      energy: 0.001 to 100000000 MJ, optional, ~
      decay: 0 to 86400 s, optional, ~
      hrr:
        takes: 0 to 1000000 kW, 0 to 86400 s, optional
        keys:
          file: optional
          time_column: optional
          hrr_column: optional
          time_unit: h, min, ms, optional, s
          hrr_unit: Btu/s, MW, W, kW, optional
          decimal: comma, optional, point
          points: 0 to 1000000 kW, 0 to 86400 s, optional
      item:
        takes: optional
        keys:
          growth: 5 to 86400 s, fast, medium, slow, ultrafast, ~
          peak: 0.01 to 1000000 kW, high, low, medium, ~
      spread: area, beyond_room, object, optional, room
      room_contents:
        takes: optional
        keys:
          fuel:
            takes: heptane, mixed_contents, optional, polystyrene, polyurethane_foam, pvc, upholstered_furniture, wood
            keys: *id005
          fuel_load: 0.1 to 5000 kg/m2, optional, ~
          other_items: optional
          flux: 0.1 to 500 kW/m2, optional, ~
          heat_of_gasification: 200 to 20000 kJ/kg, optional, ~
          exposed_area: 0.01 to 10, optional, ~
          breaks_windows: optional
      area: 0.0001 to 100000 m2, optional, ~
      hrr_per_area: 10 to 20000 kW/m2, optional, ~
  further_fires:
    takes: optional
    keys: *id006
  conditions:
    takes: optional
    keys:
      rooms: optional
      layer_height: 0 to 100 m, 0 to 86400 s, optional
      temperature: -60 to 1500 C, 0 to 86400 s, optional
      extinction: 0 to 1000 1/m, 0 to 86400 s, optional
      optical_density: 0 to 1000 1/m, 0 to 86400 s, optional
      soot_mg_m3: 0 to 100000 mg/m3, 0 to 86400 s, optional
      radiant_flux: 0 to 500 kW/m2, 0 to 86400 s, optional
      o2_pct: 0 to 100 %, 0 to 86400 s, optional
      co2_pct: 0 to 100 %, 0 to 86400 s, optional
      co_ppm: 0 to 1000000 ppm, 0 to 86400 s, optional
      hcn_ppm: 0 to 1000000 ppm, 0 to 86400 s, optional
      hcl_ppm: 0 to 1000000 ppm, 0 to 86400 s, optional
      hbr_ppm: 0 to 1000000 ppm, 0 to 86400 s, optional
      hf_ppm: 0 to 1000000 ppm, 0 to 86400 s, optional
      so2_ppm: 0 to 1000000 ppm, 0 to 86400 s, optional
      no_ppm: 0 to 1000000 ppm, 0 to 86400 s, optional
      no2_ppm: 0 to 1000000 ppm, 0 to 86400 s, optional
      acrolein_ppm: 0 to 1000000 ppm, 0 to 86400 s, optional
      formaldehyde_ppm: 0 to 1000000 ppm, 0 to 86400 s, optional
      burnt_g_m3: 0 to 100000 g/m3, 0 to 86400 s, optional
      table: optional
      cfast: optional
      fds: optional
      names:
        takes: optional
        keys: &id008
          '*': ''
      assume:
        takes: optional
        keys:
          temperature: -60 to 1500 C, optional
          extinction: 0 to 1000 1/m, optional
          o2_pct: 0 to 100 %, optional
          co2_pct: 0 to 100 %, optional
          co_ppm: 0 to 1000000 ppm, optional
          other_rooms: clean, optional
          other_times: hold, optional
          other_places: nearest, optional
      decimal: comma, optional, point
      origin: -100000000 to 100000000 m, optional
      height: 0 to 100 m, optional
      spacing: 0.01 to 20 m, optional
      checksum: optional
  detectors:
    takes: optional
    keys:
      rooms: ''
      at: -100000000 to 100000000 m, optional
      kind: heat, smoke
      sounds: central, local, optional
      heard_in: optional
      spacing: 0.5 to 50 m, optional
      obscuration: 0.1 to 90 %/m, optional
      temperature: 30 to 400 C, optional
      rti: 1 to 1000, optional
      reliability: 0 to 1, optional
  sprinklers:
    takes: optional
    keys:
      rooms: ''
      at: -100000000 to 100000000 m, optional
      spacing: 0.5 to 20 m, optional
      temperature: 30 to 400 C, optional
      rti: 1 to 1000, optional
      effect: hold, optional, suppress
      spray_density: 0.01 to 1 mm/s, optional
      sounds: central, none, optional
      reliability: 0 to 1, optional
  vents:
    takes: optional
    keys:
      name: optional
      room: ''
      at: -100000000 to 100000000 m, optional
      starts_at: 0 to 86400 s, optional, ~
      started_by: optional
      delay: 0 to 86400 s, optional
      reliability: 0 to 1, optional
      area: 0.001 to 1000 m2
  fans:
    takes: optional
    keys:
      name: optional
      room: ''
      at: -100000000 to 100000000 m, optional
      starts_at: 0 to 86400 s, optional, ~
      started_by: optional
      delay: 0 to 86400 s, optional
      reliability: 0 to 1, optional
      kind: extract, supply
      flow: 0.001 to 1000 m3/s
      height: 0 to 100 m, optional
      max_pressure: 1 to 5000 Pa, optional
  alarm:
    takes: optional
    keys:
      kind: bell, optional, voice
      at: 0 to 86400 s, optional, ~
      delay: 0 to 86400 s, optional, ~
      rooms: optional
      call_points: optional
      reliability: 0 to 1, optional
  fire_brigade:
    takes: optional
    keys:
      response_time: 0 to 86400 s, ~
      called_by_alarm: optional
      call_delay: 0 to 86400 s, optional, ~
      crews: 1 to 200, optional
      crew_interval: 0 to 86400 s, optional
      entrance: optional
      speed: 0.01 to 6 m/s, optional
      stair_speed: 0.01 to 6 m/s, optional
      attack_time: 0 to 86400 s, optional, ~
      knockdown_time: 1 to 7200 s, optional
      ventilates: optional
      rescue_dose: 0.001 to 1000, optional
      preparation: 0 to 86400 s, optional
      carry_speed: 0.01 to 6 m/s, optional
      led_at_once: 1 to 50, optional
  occupants:
    takes: optional
    keys:
      name: ''
      rooms: ''
      count: 0 to 2000000, optional
      per_room: 0 to 2000000, optional
      density: 0 to 10 1/m2, optional
      at: -100000000 to 100000000 m, optional
      within: -100000000 to 100000000 m, optional
      profile: assembly, care, hotel, office, optional, residential, school
      mix:
        takes: adult, child, older, optional, walking_aid, wheelchair
        keys: &id009
          '*': 0 to 1
      speed: 0.01 to 6 m/s, optional, ~
      stair_speed: 0.01 to 6 m/s, optional, ~
      ramp_speed: 0.01 to 6 m/s, optional, ~
      width: 0.2 to 2.5 m, optional, ~
      head_height: 0.1 to 2.3 m, optional, ~
      pre_movement: 0 to 86400 s, cvm2_asleep_familiar, cvm2_asleep_unfamiliar, cvm2_asleep_unfamiliar_voice, cvm2_awake_familiar, cvm2_awake_trained_staff, cvm2_awake_unfamiliar, cvm2_awake_unfamiliar_voice, cvm2_early_childhood, cvm2_hospital, lovreglio_business, lovreglio_hotel, lovreglio_lecture_hall, lovreglio_library, lovreglio_residential, lovreglio_residential_poor_alarm, lovreglio_theatre, optional, pd7974_asleep_dwelling_m2, pd7974_asleep_managed_m1, pd7974_asleep_managed_m2, pd7974_asleep_unfamiliar_m1, pd7974_asleep_unfamiliar_m2, pd7974_awake_familiar_m1, pd7974_awake_familiar_m2, pd7974_awake_unfamiliar_m1, pd7974_awake_unfamiliar_m2, pd7974_medical_asleep_m1, pd7974_medical_asleep_m2, pd7974_medical_awake_m1, pd7974_medical_awake_m2, pd7974_transport_m1, pd7974_transport_m2, ~
      asleep: 0 to 1, optional
      hard_of_hearing: 0 to 1, optional
      impaired: 0 to 1, optional
      ignores_alarms: 0 to 1, optional
      never_responds: 0 to 1, optional
      tolerance: 0.01 to 1000 m, optional, ~
      party: 1 to 8, optional
      exit: optional
      familiar: optional
      familiarity: 0 to 86400 s, optional, ~
      follows: 0 to 86400 s, optional, ~
      needs:
        takes: arm, bed, carried, evacuation_chair, optional, rescue_sheet, wheelchair
        keys:
          device: arm, bed, carried, evacuation_chair, rescue_sheet, wheelchair
          helpers: 1 to 6, optional
          preparation: 0 to 86400 s, optional, ~
          speed: 0.01 to 6 m/s, optional, ~
          stair_speed: 0.01 to 6 m/s, optional, ~
          width: 0.2 to 2.5 m, optional
      role: occupant, optional, staff
      covers: optional
  strategy:
    takes: optional, phased, simultaneous, stay_put
    keys:
      kind: optional, phased, simultaneous, stay_put
      first: -50 to 500, optional
      storeys_per_phase: 1 to 500, optional
      interval: 0 to 86400 s, optional
      full_evacuation_at: 0 to 86400 s, optional, ~
      discounted: optional
      lifts:
        takes: optional
        keys:
          share: 0 to 1, optional
          top_share: 0 to 1, optional
          patience: 0 to 86400 s, optional, ~
      refuges:
        takes: optional
        keys:
          rooms: ''
          capacity: 1 to 1000000, optional
          takes: everyone, optional, those_who_need_help
          serves: optional
  behaviour:
    takes: optional
    keys:
      signals:
        takes: optional
        keys:
          bell:
            takes: optional
            keys: &id007
              wakes: 0 to 1, optional
              believed: 0.01 to 1, optional
              perception: 0 to 86400 s, optional, ~
              interpretation: 0 to 86400 s, optional, ~
              action: 0 to 86400 s, optional, ~
          local_alarm:
            takes: optional
            keys: *id007
          voice:
            takes: optional
            keys: *id007
          people:
            takes: optional
            keys: *id007
          firefighters:
            takes: optional
            keys: *id007
          fire:
            takes: optional
            keys: *id007
      waking:
        takes: optional
        keys:
          hard_of_hearing: 0 to 1, optional
          older: 0 to 1, optional
          child: 0 to 1, optional
          impaired: 0 to 1, optional
      waking_time: 0 to 86400 s, optional, ~
      dressing: 1 to 100, optional
      impairment: 1 to 100, optional
      hears_awake: 0 to 1, optional
      noticed_smoke: 0.001 to 100 1/m, optional
      waking_smoke: 0.001 to 100 1/m, optional
      noticed_flames: 0.1 to 100000 kW, optional
      unbearable_heat: 40 to 500 C, optional
      last_resort_visibility: 0.01 to 1000 m, optional
      crawl_height: 0 to 100 m, optional
      crawl_speed: 0.01 to 6 m/s, optional
      retry_after: 5 to 86400 s, optional
      warning_time: 0 to 86400 s, optional
  limits:
    takes: optional
    keys:
      height: 0.1 to 20 m, optional
      visibility: 0.1 to 100 m, none, optional
      small_room_visibility: 0.1 to 100 m, none, optional
      small_room_area: 0 to 1000000 m2, optional
      sign_constant: 1 to 15, optional
      layer_height: 0.1 to 100 m, none, optional
      temperature: 25 to 1000 C, none, optional
      radiant_flux: 0.1 to 100 kW/m2, none, optional
      dose: 0.001 to 10, none, optional
      irritants: 0.001 to 10, none, optional
      required_margin: 0 to 86400 s, optional
      required_factor: 1 to 100, optional
      waive_origin: optional
  model:
    takes: optional
    keys:
      dose: fds, iso13571, optional, purser
      smoke_speed: frantzich_nilsson, fridolf, jin, jin_irritant, optional
      susceptibility: 0 to 3, optional
      lethal_multiple: 1 to 10, optional
      breathing: by_activity, heavy, light, optional, rest
      clothing: clothed, optional, unclothed
      irritants: iso13571, optional, sfpe
      irritants_incapacitate: optional
      lct50: 1 to 100000 g min/m3, optional
      movement:
        takes: drill, laboratory, optional, sfpe
        keys:
          set: drill, laboratory, optional, sfpe
          door_flow: 0.1 to 5 1/m/s, optional
          door_boundary: 0 to 0.5 m, optional
          corridor_boundary: 0 to 0.5 m, optional
          crowd_speed: 0.01 to 6 m/s, optional
          jam_density: 0.1 to 10 1/m2, optional
          stair_flow: 0.1 to 5 1/m/s, optional
          stair_boundary: 0 to 0.5 m, optional
          stair_speed: 0.01 to 6 m/s, optional
          ascent: 0.1 to 1, optional
          free_density: 0.1 to 10 1/m2, optional
          least_speed: 0.01 to 6 m/s, optional
          queue_density: 0.1 to 10 1/m2, optional
          stair_density: 0.1 to 10 1/m2, optional
      turn_back: optional
      tiredness: 0 to 1, optional
      time_step: 0.02 to 1 s, optional
      smoke_step: 0.05 to 1 s, optional
      output_step: 1 to 3600 s, optional
  duration: 1 to 86400 s, optional
comparison:
  format: '1'
  name: optional
  scenario: ''
  seed: 0 to 1000000000000, optional
  runs: 1 to 999999, auto, optional
  precision: 0.001 to 0.5, optional
  alternatives:
    takes: optional
    keys: *id008
  sweep:
    takes: optional
    keys: *id008
  sensitivity:
    takes: optional
    keys:
      inputs:
        takes: ''
        keys:
          '*':
            takes: ''
            keys:
              uniform: optional
              choice: optional
      samples: 8 to 65536, optional
risk:
  format: '1'
  name: optional
  scenario: ''
  seed: 0 to 1000000000000, optional
  runs: 1 to 999999, optional
  most_runs: 16 to 999999, optional
  frequency:
    takes: ''
    keys:
      per_year: 1e-12 to 100000000, optional
      per_m2_year: 1e-12 to 1, optional
      occupancy: dwelling, industrial, office, optional, school, shop
      rooms: optional
  death_method: ct, fed, firecam, optional
  run_on_to: 0 to 86400 s, optional
  fire_rooms:
    takes: optional
    keys: *id009
  fire_types:
    takes: australia, canada, optional, usa
    keys:
      country: australia, canada, usa
      protection: optional, public_brigade, site_brigade, sprinklers, sprinklers_and_site_brigade
      door_open: 0 to 1, optional
  working_detectors:
    takes: optional
    keys:
      present: 0 to 1, optional
      operational: 0 to 1, optional
  branches:
    takes: optional
    keys:
      '*':
        takes: ''
        keys:
          '*':
            takes: ''
            keys:
              p:
                takes: 0 to 1
                keys: *id009
              set: optional
  alternatives:
    takes: optional
    keys:
      '*':
        takes: ''
        keys:
          set: optional
          branches:
            takes: optional
            keys:
              '*':
                takes: ''
                keys:
                  '*':
                    takes: ''
                    keys:
                      p:
                        takes: 0 to 1, optional
                        keys: *id009
                      set: optional
          ignition:
            takes: optional
            keys:
              when: optional
              product_share: 0 to 1, optional
              relative: 0 to 1000, optional
              sources:
                takes: optional
                keys: *id009
              in_use:
                takes: optional
                keys:
                  '*':
                    takes: ''
                    keys:
                      share: 0 to 1
                      ignites:
                        takes: ''
                        keys: *id009
              ignites:
                takes: optional
                keys: *id009
  criteria:
    takes: optional
    keys:
      '*':
        takes: ''
        keys:
          per_year: 1e-15 to 1000000
          slope: -5 to 0, optional
distribution:
  uniform: optional
  triangular: optional
  normal:
    takes: optional
    keys:
      mean: ''
      sd: ''
  lognormal:
    takes: optional
    keys:
      median: ''
      sigma: 0.01 to 100
  weibull:
    takes: optional
    keys: &id010
      scale: ''
      shape: 0.01 to 100
  gamma:
    takes: optional
    keys: *id010
  choice: optional
  min: optional
  max: optional
