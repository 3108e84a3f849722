using System.Globalization;
using BenchmarkDotNet.Running;
using EffOpt.Benchmarks;
using EffOpt.Benchmarks.Formulations;
using EffOpt.Benchmarks.Integers;
using EffOpt.Benchmarks.Measuring;
using EffOpt.Benchmarks.Peers;
using EffOpt.Benchmarks.WhatIf;

// dotnet run -c Release --project tests/Benchmarks                            runs every benchmark
// dotnet run -c Release --project tests/Benchmarks -- --filter '*Frontier*'   runs one class
// dotnet run -c Release --project tests/Benchmarks -- conflicts FILE...       has the peers confirm each file's conflict
// dotnet run -c Release --project tests/Benchmarks -- search SECONDS FILE...  gives each integer part's cost and gain, and peak memory
// dotnet run -c Release --project tests/Benchmarks -- formulations            times classes with choices beside textbook formulations
// dotnet run -c Release --project tests/Benchmarks -- what-if                 times warm solves beside cold ones
// dotnet run -c Release --project tests/Benchmarks -- threads [FILE...]       times integer searches on two threads beside one
return args switch
{
    [ThreadReport.Verb, .. var paths] => ThreadReport.Run(paths),
    [WarmSolveReport.Verb] => WarmSolveReport.Run(),
    [FormulationReport.Verb] => FormulationReport.Run(),
    ["conflicts", .. var paths] => ConflictConfirmation.Run(paths),
    [SearchReport.Verb, var seconds, .. var paths] => SearchReport.Run(double.Parse(seconds, CultureInfo.InvariantCulture), paths),
    [FreshProcess.Verb, var model] => FreshProcess.Run(model),
    [] => RunBenchmarks(["--filter", "*"]),
    _ => RunBenchmarks(args),
};

static int RunBenchmarks(string[] arguments) => BenchmarkSwitcher.FromAssembly(typeof(QuickConfig).Assembly)
    .Run(arguments, new QuickConfig())
    .Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
