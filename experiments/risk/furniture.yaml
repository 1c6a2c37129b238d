# Fires that begin in upholstered furniture, by the method of Bukowski and others (NISTIR 90-4242).
# A share with no source is an assumption, and the new furniture and its tests are made up.
format: 1
name: New furniture in the ranch house
scenario: ../../buildings/ranch-house.yaml
most_runs: 480
frequency: {per_year: 5.0e-5}
fire_rooms: {living_room: 0.85, parents: 0.15} # 66.7 to 11.8, from their Table 3
branches:
  time of day: # of all US home fires, 20 % are from 11 pm to 7 am (NFPA, for 2003 to 2007)
    day: {p: 0.8, set: {occupants.parents.asleep: 0, occupants.children.asleep: 0, occupants.grandmother.asleep: 0}}
    night: {p: 0.2}
  at home:
    family: {p: {day: 0.3, night: 0.4}}
    couple: {p: {day: 0.4, night: 0.4}, set: {occupants.children: null, occupants.grandmother: null}}
    older person:
      p: {day: 0.3, night: 0.2}
      set: {occupants.parents: null, occupants.children: null, occupants.grandmother.party: null}
  smoke alarm:
    works: {p: 0.75}
    silent: {p: 0.25, set: {detectors.0.reliability: 0}}
  heat source: # Ahrens, Home Fires That Began with Upholstered Furniture, NFPA, 2017
    cigarette: {p: 0.27, set: {fire.type: null, fire.item: 21, fire.smoulders: smoking_material}}
    flame: {p: 0.73, set: {fire.type: null, fire.item: 21}}
  spread:
    area: {p: 0.45, set: {fire.spread: area}}
    room: {p: 0.2, set: {fire.spread: room}}
    beyond: {p: 0.35, set: {fire.spread: beyond_room}}
alternatives:
  resists cigarettes:
    ignition: &tests
      when: cigarette
      sources: {cigarette: 1}
      in_use:
        older: {share: 0.4, ignites: {cigarette: 0.8}}
        newer: {share: 0.6, ignites: {cigarette: 0.3}}
      ignites: {cigarette: 0.1}
  and burns slowly:
    ignition: *tests
    set: {fire.item: {growth: slow, peak: low}}
