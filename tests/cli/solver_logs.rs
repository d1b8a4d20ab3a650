//! solver_logs
