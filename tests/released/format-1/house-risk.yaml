# The branches that egresssim makes from published shares. Its runs are in saved/house-risk.
format: 1
name: Fires in the house
scenario: house.json
runs: 1
frequency: {per_m2_year: 1.0e-4, rooms: lounge}
run_on_to: 20 min
fire_rooms: {lounge: 0.75, bedroom: 0.25}
fire_types: {country: canada, protection: public_brigade, door_open: 0.3}
working_detectors: {present: 0.9, operational: 0.8}
