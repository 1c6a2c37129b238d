format: 1
scenario: house.json
sensitivity:
  samples: 8
  inputs:
    building.storeys.0.doors.1.width: {uniform: [30 in, 40 in]}
    fire.type: {choice: [non_flashover, flashover]}
