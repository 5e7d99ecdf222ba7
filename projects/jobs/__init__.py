"""Long work in the background. Start with `service.start_job`; a job's function is given a `run.Run`."""
