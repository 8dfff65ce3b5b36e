/* What the paper's five drivers offer to `orbitcheck paper`. Each has a folder, with its identity
 * in the file of the driver's name, and its section of the paper in figures.c. */
#ifndef FIVE_DRIVERS_H
#define FIVE_DRIVERS_H

#include "harness/processes/driver.h"
#include "paper/section.h"

extern const driver chain_rule_driver, partition_of_unity_driver, power_identity_driver,
    gauge_gauss_driver, energy_drift_driver;

extern const paper_section chain_rule_section, partition_of_unity_section, power_identity_section,
    gauge_gauss_section, energy_drift_section;

/* The section for drift.csv, defect_work.csv and nyquist.csv, which hold runs at several degrees.
 * It is in energy_drift/across_degrees.c. */
extern const paper_section energy_across_degrees;

/* Each checks its driver's identity at every degree. */
void chain_rule_check(driver_run *run);
void partition_of_unity_check(driver_run *run);
void power_identity_check(driver_run *run);
void gauge_gauss_check(driver_run *run);

/* These write table1.csv and table2.csv, segment_weights.csv, and oscillator.csv. Call them before
 * paper_reproduce(), whose claims read those files. */
void chain_rule_write_tables(driver_run *run);
void partition_of_unity_write_segments(driver_run *run);
void gauge_gauss_write_oscillator(driver_run *run);

#endif
