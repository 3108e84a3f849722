using System.Runtime.CompilerServices;
using EffOpt.Engines;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;
using EffOpt.Sweeping;

namespace EffOpt.Answers;

/// <summary>What a frontier keeps of its sweep: the stages, the basis changes and the rays. Its size follows the pivots.</summary>
internal sealed class FrontierRecord : PlanWorkshop
{
    // The user's units in one of each scaled objective, and its constant. The factors are powers of two, so their inverses are exact.
    private readonly Triple _units, _constants;
    private readonly double _rateOfUnitWeight;
    private Replay? _replay;

    public FrontierRecord(Problem problem, Trace trace, PreparedProblem prepared)
        : base(problem)
    {
        Treatment = prepared.Treatment;
        (Triple factors, LinearObjective[] objectives) = (prepared.Scaling.ObjectiveFactor, problem.Program.Objectives);
        _units = new Triple(1 / factors.First, 1 / factors.Second, 1 / factors.Preference);
        _constants = new Triple(objectives[0].Constant, objectives[1].Constant, objectives[problem.Program.HasPreference ? 2 : 0].Constant);
        _rateOfUnitWeight = Math.Abs(factors.Second / factors.First);
        (Stages, OpeningRay, ClosingRay, ClosingWeight) = ([.. trace.Stages], trace.OpeningRay, trace.ClosingRay, trace.ClosingWeight);
        CountsLooseLimits = prepared.CountsLooseLimits;
        Logs = new BasisLog[trace.Logs.Count];
        for (int index = 0; index < Logs.Length; index++)
            Logs[index] = trace.Logs[index].Copy();
    }

    public Treatment Treatment { get; }

    /// <inheritdoc cref="PreparedProblem.CountsLooseLimits"/>
    public bool CountsLooseLimits { get; }

    public Stage[] Stages { get; }

    public BasisLog[] Logs { get; }

    public Ray? OpeningRay { get; }

    public Ray? ClosingRay { get; }

    public double ClosingWeight { get; }

    /// <summary>Is made on the first request for a plan, by preparing the problem again.</summary>
    public Replay Replay => _replay ??= new Replay(this);

    /// <summary>Scaled rates of change in the user's units and senses. With no preference, the third is the first.</summary>
    public Triple UserRates(Triple rates) => new(
        rates.First * _units.First,
        rates.Second * _units.Second,
        Problem.Program.HasPreference ? rates.Preference * _units.Preference : rates.First * _units.First);

    public Triple UserTotals(Triple totals) => UserRates(totals) + _constants;

    public double UserFirst(in Triple totals) => (totals.First * _units.First) + _constants.First;

    public double UserSecond(in Triple totals) => (totals.Second * _units.Second) + _constants.Second;

    /// <summary>The user's units of the first criterion that one of the second is worth, at a scaled weight.</summary>
    public double ExchangeRate(double weight) => weight * _rateOfUnitWeight;

    public double WeightFor(double exchangeRate) => exchangeRate / _rateOfUnitWeight;

    /// <summary>The first of <see cref="UserWeights"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FirstWeight(double weight) => 1 / (1 + ExchangeRate(weight));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple UserWeights(double weight) => new(FirstWeight(weight), 1 / (1 + (1 / ExchangeRate(weight))), 0);

    /// <summary>The last stage, of those in a range, that begins at or below a weight, or else the first.</summary>
    public int StageAt(double weight, int first, int last)
    {
        while (first < last)
        {
            int middle = first + ((last - first + 1) / 2);
            (first, last) = Stages[middle].Weight <= weight ? (middle, last) : (first, middle - 1);
        }

        return first;
    }
}
