# Its runs are in saved/clinic-risk.
format: 1
name: Fires in the clinic
scenario: clinic.yaml
seed: 3
runs: 1
frequency: {per_year: 0.02}
death_method: firecam
run_on_to: 240
branches:
  time:
    day: {p: 0.7}
    night: {p: 0.3, set: {occupants.visitors.asleep: 1}}
  cook:
    leaves: {p: {day: 0.9, night: 0.6}}
    stays: {p: {day: 0.1, night: 0.4}, set: {occupants.cook.never_responds: 1}}
alternatives:
  new fryer:
    set: {fire.shielded: false}
    branches: {cook: {leaves: {p: 0.95, set: {occupants.cook.pre_movement: 5}}, stays: {p: 0.05}}}
    ignition:
      - when: night
        product_share: 0.5
        sources: {spark: 0.2, flame: 0.8}
        in_use:
          old: {share: 0.4, ignites: {spark: 1, flame: 1}}
          newer: {share: 0.6, ignites: {spark: 0.5, flame: 1}}
        ignites: {spark: 0.35, flame: 0.5}
      - {when: day, relative: 0.8}
criteria:
  ours: {per_year: 1.0e-3, slope: -2}
