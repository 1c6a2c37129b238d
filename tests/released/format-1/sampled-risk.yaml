# A tree that is sampled. Its runs are in saved/sampled-risk.
format: 1
scenario: given.yaml
runs: 20
most_runs: 16
frequency: {occupancy: dwelling}
run_on_to: 10 min
branches:
  alarm:
    early: {p: 0.6}
    late: {p: 0.4, set: {alarm.at: 5 min}}
    never: {p: 0, set: {alarm.reliability: 0}}
  guests:
    few: {p: 0.5}
    many: {p: 0.5, set: {occupants.sleepers.count: 8}}
