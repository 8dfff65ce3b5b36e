/* The five drivers' shares of the paper. Each is in figures.c, in its driver's folder. */
#ifndef FIVE_DRIVERS_H
#define FIVE_DRIVERS_H

#include "harness/processes/driver.h"
#include "paper/section.h"

extern const driver chain_rule_driver, partition_of_unity_driver, power_identity_driver,
    gauge_gauss_driver, energy_drift_driver;

extern const paper_section chain_rule_section, partition_of_unity_section, power_identity_section,
    gauge_gauss_section, energy_drift_section;

/* The claims of drift.csv, defect_work.csv and nyquist.csv, which hold runs at several degrees. */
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
