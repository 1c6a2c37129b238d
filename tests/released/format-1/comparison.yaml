format: 1
name: Doors and numbers
scenario: house.json
seed: 7
runs: auto
precision: 0.2
alternatives:
  as built: {}
  open: {building.storeys.0.doors.0.state: open, alarm: {at: 1 min}}
sweep:
  occupants.family.count: [2, 5]
