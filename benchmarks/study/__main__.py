from worker.threads import use_one_blas_thread

if __name__ == "__main__":
    use_one_blas_thread()  # Before numpy loads

    from benchmarks.study.command import main

    main()
