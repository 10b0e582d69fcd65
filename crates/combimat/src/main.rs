//! The `combimat` command.

fn main() -> std::process::ExitCode {
    combimat::App::standard().main()
}
