# Values that name a row of a table.
pre_movement:
  [lovreglio_business, lovreglio_residential, lovreglio_residential_poor_alarm, lovreglio_hotel,
  lovreglio_library, lovreglio_lecture_hall, lovreglio_theatre, pd7974_awake_familiar_m1,
  pd7974_awake_familiar_m2, pd7974_awake_unfamiliar_m1, pd7974_awake_unfamiliar_m2,
  pd7974_asleep_dwelling_m2, pd7974_asleep_managed_m1, pd7974_asleep_managed_m2,
  pd7974_asleep_unfamiliar_m1, pd7974_asleep_unfamiliar_m2, pd7974_medical_awake_m1,
  pd7974_medical_awake_m2, pd7974_medical_asleep_m1, pd7974_medical_asleep_m2,
  pd7974_transport_m1, pd7974_transport_m2, cvm2_awake_familiar, cvm2_awake_unfamiliar,
  cvm2_awake_unfamiliar_voice, cvm2_asleep_familiar, cvm2_asleep_unfamiliar,
  cvm2_asleep_unfamiliar_voice, cvm2_awake_trained_staff, cvm2_early_childhood, cvm2_hospital]
material:
  [gypsum, concrete, calcium_silicate, fire_brick, ceramic_fibre, lightweight_concrete, brick,
  plaster, softwood, plywood, mineral_wool, glass, steel]
item: # growth, peak and codes
  - [slow, low, [18, 43, 44]]
  - [medium, low, [22, 33, 34, 35, 36, 37, 38, 45, 61]]
  - [medium, medium, [21]]
  - [medium, high, [15, 17, 23, 24, 29]]
  - [fast, low, [14, 16, 42, 46, 47, 48, 51, 52, 53, 54, 55, 56, 57, 71, 72, 73, 74, 75, 76, 77, 78, 85, 87]]
  - [fast, medium, [25, 31, 32, 41, 58, 62, 63, 64, 65, 66, 67, 68, 81, 82, 83, 84, 86, 88]]
