//! The CPF export and the HTML page, through the binary.
//!
//! A test that needs an outside tool runs where the tool is found, and is ignored elsewhere.

mod browser;
mod certificates;
mod certifier;
#[path = "../common/mod.rs"]
mod common;
mod competition;
mod cpf;
mod element;
mod folder;
mod page;
mod reach;
mod stored;
#[macro_use]
#[path = "../common/trials.rs"]
mod trials;

use std::env::var_os;
use std::process::ExitCode;

use libtest_mimic::Arguments;

fn main() -> ExitCode {
    let arguments = Arguments::from_args();
    let ceta = certifier::ceta().is_some();
    // The other tests that read the shared folder run under `--ignored`, and this one joins them.
    let schema = certifier::schema().is_some() && !arguments.ignored;
    let browser = browser::find().is_some() || var_os("SPANCERT_REQUIRE_BROWSER").is_some();
    let folder = folder::named().is_some();
    let tests = [
        tests!(true, cpf:
            the_work_is_about_the_users_system,
            the_span_is_about_the_parallel_tuples,
            free_rules_are_relative,
            both_versions_claim_the_certified_degree,
            cpf_3_reads_back_as_cpf_2,
            a_matrix_is_rows_in_cpf_3_and_columns_in_cpf_2,
            a_large_system_lists_no_usable_rules,
            a_table_of_many_rules_needs_no_graph,
            what_would_take_minutes_is_refused_with_the_limit,
            names_survive,
            compound_symbols_avoid_the_users_names,
            a_step_that_cpf_lacks_is_named,
            a_missing_bound_is_an_error,
        ),
        tests!(true, reach:
            each_search_for_cpf_wins_its_system,
            an_ordinary_certificate_gets_fractions_too,
        ),
        tests!(ceta, certifier:
            ceta_certifies_every_export,
            ceta_certifies_cpf_3_as_the_competition_reads_it,
            ceta_rejects_a_lower_degree,
            the_competition_rejects_columns_and_the_span,
        ),
        tests!(schema, certifier: every_export_fits_the_schema),
        tests!(folder, folder: ceta_counts_a_folder),
        tests!(true, page:
            the_bounds_come_first_and_every_step_follows,
            only_parallel_calls_are_marked,
            names_are_escaped,
            a_huge_graph_that_no_step_holds_is_left_out,
            each_function_gets_a_part,
        ),
        tests!(browser, browser:
            shows_the_bounds_the_graph_and_the_plot,
            shows_a_script_tag_as_text,
            shows_over_a_hundred_rules,
        ),
    ];
    libtest_mimic::run(&arguments, tests.into_iter().flatten().collect()).exit_code()
}
