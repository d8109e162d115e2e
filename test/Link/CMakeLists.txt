sluice_unit_test(link-objects LINK SluiceLink MLIRIR)
