//! The `puzzlesat` command.

fn main() -> std::process::ExitCode {
    puzzlesat::command_line()
}
