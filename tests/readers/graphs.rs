//! Reading: graphs.
