# Made-up FDS output. In it the extinction is x t / 1200, and a probe in the hall has CO.
format: 1
building:
  storeys:
    - levels: 0
      height: 3
      rooms:
        - {name: office, rect: [100, 0, 110, 6]}
        - {name: hall, rect: [110, 0, 114, 6]}
      doors:
        - {between: [office, hall], width: 0.9}
        - {between: [hall, outside], at: [114, 3], width: 1.2}
conditions:
  - fds: cfd/run.smv
    origin: [-100, 0, 0]
    height: 1.8
    spacing: 1
    checksum: sha256-4d609362e3b05ae82d7d7f9fc34fb08cb273f229fc8241a4b50c88bc4647190c
    assume: {temperature: 25, extinction: 0, o2_pct: 20.9, co2_pct: 0, co_ppm: 0, other_places: nearest}
duration: 120
