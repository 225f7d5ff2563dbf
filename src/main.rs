//! The `sheet2yaml` command.

fn main() -> std::process::ExitCode {
    sheet2yaml::cli::main()
}
