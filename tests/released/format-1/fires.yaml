# Each way to give a fire, and to light one.
format: 1
name: Workshop
building:
  storeys:
    - levels: 0
      height: 5
      rooms: [{name: shop, rect: [0, 0, 20, 15]}]
      doors: [{between: [shop, outside], at: [20, 7], width: 3}]
fire:
  room: shop
  growth: 200
  peak: 1.5 MW
  exponent: 2.5
  duration: 10 min
  decay: 120
  hrr_per_area: 400
  incubation: {duration: 15, hrr: 10}
  fuel:
    formula: CH1.6O0.4N0.02Cl0.01
    heat_of_combustion: 18 MJ/kg
    radiative_fraction: 0.3
    soot_yield: {uniform: [0.04, 0.08]}
    co_yield: 0.02
    hcn_yield: 0.001
    hcl_yield: 0.002
    toxic_potency: 1.5
  spread: beyond_room
  room_contents: {fuel: {name: wood, co_yield: 0.01}, fuel_load: 15, other_items: false, flux: 25, heat_of_gasification: 4000, exposed_area: 0.5, breaks_windows: false}
further_fires:
  - room: shop
    starts_at: 20
    type: smouldering
    smouldering: {stages: [[5 min, 0.1 g/s], [600, 0.0002]], heat_of_combustion: 5000, soot_yield: 0.04, co_yield: 0.2}
  - room: shop
    type: non_flashover
    smoulders: {stages: [[100, 0.0001]]}
    non_flashover: {growth: slow, peak: 600, energy: 0.3 GJ, decay_share: 0.3}
  - room: shop
    starts_at: 600
    type: flashover
    flashover: {growth: ultrafast, fire_load: office, fuel_bed_limit: 250, ventilation_limit: 1400, decay_share: 0.2, breaks_windows: false, random_load: true, random_opening: true}
  - {room: shop, starts_at: 700, type: flashover, flashover: {fire_load: 100, burning_rate: law}}
  - room: shop
    starts_at: 800
    growth: fast
    energy: 2000
    damage: {exceeded: 0.2, sprinklered: true, histogram: [[0, 5, 60], [5, 20, 30], [20, 50, 10]], bound: upper, method: monte_carlo, quantile: 0.8, heat_kept: 0.4}
  - {item: {growth: medium, peak: low}, ignition: {law: babrauskas, average_distance: 1.2, critical_flux: easy}}
  - {item: {growth: 250, peak: 700}, ignition: {law: mikkola_wichman_thick, distance: 0.6, critical_flux: 12, conductivity: 0.14, density: 500, specific_heat: 1600, thickness: 0.04, temperature: 350}}
  - {room: shop, hrr: {points: [[0, 0], [1 min, 0.2 MW], [300, 0]]}, ignition: {law: tewarson, flux: 30, critical_flux: normal, response_parameter: 200}}
  - {room: shop, hrr: [[0, 0], [90, 100]], ignition: {law: quintiere_harkleroad, flux: 25, critical_flux: 15, b: 0.05}}
  - {room: shop, hrr: tables/bin.csv, ignition: {law: janssens, flux: 28, critical_flux: 13, conductivity: 0.12, density: 545, specific_heat: 1215, heat_transfer: 35}}
  - {room: shop, growth: slow, peak: 100, incubation: 40, ignition: {law: toal_silcock_shields, flux: 22, critical_flux: 11, flux_time_product: 9000, index: 1.5}}
  - {room: shop, growth: fast, peak: 200, ignition: {law: le_chatelier, gases: [{concentration: 4, lower_limit: 5, upper_limit: 15}, {concentration: 1, lower_limit: 2.1, upper_limit: 9.5}]}}
strategy: simultaneous
model: {movement: laboratory}
duration: 30
