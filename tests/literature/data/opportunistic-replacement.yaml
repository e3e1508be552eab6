- name: failure replacement policy, data of section 6.8
  set: {crews: 1, by_age: 0, F1: 'weibull(3, 5)', F2: 'weibull(3, 5)', G1: 'lognormal(-1/2, 9/10)',
    G2: 'lognormal(-1/2, 9/10)'}
  at: {lambda12: 1/10, p: 1/2, L1: 3, L2: 3, k0: 10, k_repair: 2000, k_replace: 1200, c_run: 50,
    c_repair: 100, c_down: 5000}
  simulated:
    fraction(visit == further): 0.16937 +- 0.00019
    fraction(visit == none): 0.593386 +- 0.00028
    fraction(visit == first): 0.113992 +- 0.00015
    frequency(common_cause): 0.0592792 +- 0.00012
    frequency(several_actions): 0.186794 +- 0.00011
    frequency(first_failure1): 0.08823 +- 0.00013
    frequency(first_failure2): 0.0881546 +- 0.00014
    frequency(opportunity1): 0.0402633 +- 9.9e-05
    frequency(opportunity2): 0.040396 +- 0.0001
    frequency(second_failure1): 0.0358106 +- 8.9e-05
    frequency(second_failure2): 0.035776 +- 8.9e-05
    call_outs: 0.235664 +- 0.00014
    failure_frequency: 0.130866 +- 0.00015
    frequency(single_action1): 0.0244401 +- 8.2e-05
    frequency(single_action2): 0.024432 +- 8.2e-05
    fraction(visit == shock): 0.0538868 +- 0.00017
    fraction(visit == survivor): 0.069366 +- 0.00021
    maintenance_cost: 832.207 +- 0.4
    running_cost: 730.432 +- 1.2
    cost: 1562.64 +- 1.2
    availability: 0.876747 +- 0.00025
- name: age replacement policy
  set: {crews: 1, by_age: 1, F1: 'weibull(3, 5)', F2: 'weibull(3, 5)', G1: 'lognormal(-1/2, 9/10)',
    G2: 'lognormal(-1/2, 9/10)'}
  at: {lambda12: 1/10, p: 1/2, L1: 2, L2: 2, k0: 10, k_repair: 2000, k_replace: 1200, c_run: 50,
    c_repair: 100, c_down: 5000, S1: 4, S2: 4}
  simulated:
    fraction(visit == further): 0.20856 +- 0.00023
    fraction(visit == none): 0.549385 +- 0.00028
    fraction(visit == first): 0.1203 +- 0.00015
    frequency(age_replacement1): 0.0380312 +- 0.00011
    frequency(age_replacement2): 0.0380072 +- 0.00011
    frequency(common_cause): 0.0550464 +- 0.00012
    frequency(several_actions): 0.220148 +- 0.00011
    frequency(first_failure1): 0.051975 +- 0.00012
    frequency(first_failure2): 0.0520133 +- 0.00012
    frequency(opportunity1): 0.0664478 +- 0.00014
    frequency(opportunity2): 0.0664515 +- 0.00014
    frequency(second_failure1): 0.0363052 +- 9.8e-05
    frequency(second_failure2): 0.0362786 +- 9.8e-05
    call_outs: 0.235073 +- 0.00013
    failure_frequency: 0.12763 +- 0.00016
    frequency(single_action1): 0.00748015 +- 4.7e-05
    frequency(single_action2): 0.00744103 +- 4.7e-05
    fraction(visit == shock): 0.0500915 +- 0.00017
    fraction(visit == survivor): 0.0716632 +- 0.00022
    maintenance_cost: 826.406 +- 0.43
    running_cost: 725.216 +- 1.3
    cost: 1551.62 +- 1.3
    availability: 0.878245 +- 0.00026
- name: instantaneous repair
  set: {crews: 1, by_age: 0, F1: 'weibull(3, 5)', F2: 'weibull(3, 5)', G1: deterministic(0), G2: deterministic(0)}
  at: {lambda12: 1/10, p: 1/2, L1: 3, L2: 3, k0: 10, k_repair: 2000, k_replace: 1200, c_run: 50,
    c_repair: 100, c_down: 5000}
  simulated:
    fraction(visit == further): 0 +- 0
    fraction(visit == none): 1 +- 0
    fraction(visit == first): 0 +- 0
    frequency(common_cause): 0.100114 +- 0.0002
    frequency(several_actions): 0.24468 +- 0.00018
    frequency(first_failure1): 0.139081 +- 0.00017
    frequency(first_failure2): 0.138992 +- 0.00017
    frequency(opportunity1): 0.0723112 +- 0.00014
    frequency(opportunity2): 0.0722518 +- 0.00014
    frequency(second_failure1): 0 +- 0
    frequency(second_failure2): 0 +- 0
    call_outs: 0.378187 +- 0.00022
    failure_frequency: 0.100114 +- 0.0002
    frequency(single_action1): 0.066832 +- 0.00015
    frequency(single_action2): 0.06668 +- 0.00015
    fraction(visit == shock): 0 +- 0
    fraction(visit == survivor): 0 +- 0
    maintenance_cost: 1133.86 +- 0.64
    running_cost: 100 +- 1.4e-15
    cost: 1233.86 +- 0.64
    availability: 1 +- 0
- name: two repair crews
  set: {crews: 2, by_age: 0, F1: 'weibull(3, 5)', F2: 'weibull(3, 5)', G1: 'lognormal(-1/2, 9/10)',
    G2: 'lognormal(-1/2, 9/10)'}
  at: {lambda12: 1/10, p: 1/2, L1: 3, L2: 3, k0: 10, k_repair: 2000, k_replace: 1200, c_run: 50,
    c_repair: 100, c_down: 5000}
  simulated:
    fraction(visit == further): 0.181739 +- 0.00024
    fraction(visit == none): 0.632045 +- 0.00028
    fraction(visit == first): 0.120616 +- 0.00016
    frequency(common_cause): 0.0631994 +- 0.00014
    frequency(first_failure1): 0.0933248 +- 0.00014
    frequency(first_failure2): 0.0932868 +- 0.00014
    frequency(opportunity1): 0.04319 +- 0.0001
    frequency(opportunity2): 0.0431069 +- 0.0001
    frequency(second_failure1): 0.0386802 +- 0.00011
    frequency(second_failure2): 0.0386882 +- 0.00011
    call_outs: 0.390379 +- 0.00024
    failure_frequency: 0.140568 +- 0.00017
    fraction(visit == shock): 0.0301334 +- 8.3e-05
    fraction(visit == survivor): 0.0354669 +- 9.4e-05
    maintenance_cost: 888.218 +- 0.43
    running_cost: 449.679 +- 0.6
    cost: 1337.9 +- 0.83
    availability: 0.9344 +- 0.00012
- name: failure replacement policy, different units
  set: {crews: 1, by_age: 0, F1: 'weibull(3, 5)', F2: 'weibull(2, 4)', G1: 'lognormal(-1/2, 9/10)',
    G2: deterministic(1/2)}
  at: {lambda12: 1/10, p: 1/3, L1: 3, L2: 2, k0: 10, k_repair: 2000, k_replace: 1200, c_run: 50,
    c_repair: 100, c_down: 5000}
  simulated:
    fraction(visit == further): 0.154195 +- 0.00016
    fraction(visit == none): 0.634461 +- 0.00025
    fraction(visit == first): 0.120096 +- 0.00013
    frequency(common_cause): 0.0633907 +- 0.00014
    frequency(several_actions): 0.216137 +- 0.00012
    frequency(first_failure1): 0.0893667 +- 0.00014
    frequency(first_failure2): 0.139437 +- 0.00018
    frequency(opportunity1): 0.0558117 +- 0.00012
    frequency(opportunity2): 0.0524743 +- 0.00012
    frequency(second_failure1): 0.0277448 +- 9.2e-05
    frequency(second_failure2): 0.045511 +- 0.00011
    call_outs: 0.292194 +- 0.00018
    failure_frequency: 0.136646 +- 0.00018
    frequency(single_action1): 0.0142119 +- 7e-05
    frequency(single_action2): 0.0618439 +- 0.00013
    fraction(visit == shock): 0.0404383 +- 0.00013
    fraction(visit == survivor): 0.0508095 +- 0.00019
    maintenance_cost: 990.547 +- 0.49
    running_cost: 569.954 +- 1.1
    cost: 1560.5 +- 1.2
    availability: 0.908752 +- 0.00021
