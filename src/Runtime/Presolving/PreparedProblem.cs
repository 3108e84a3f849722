using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Presolving;

/// <summary>A problem made ready for an engine, and the way back. The same problem is always prepared the same way.</summary>
internal sealed class PreparedProblem(Meter meter)
{
    private readonly Scaler _scaler = new();
    private readonly LightScaler _light = new();
    private ScaledProgram? _reduced;
    private Presolver? _presolver;
    private SingletonRows? _singletons;
    private double[] _values = [], _prices = [];

    public Scaling Scaling { get; } = new();

    /// <summary>The user's rows and columns, scaled.</summary>
    public ScaledProgram Whole { get; } = new();

    /// <summary>What was in fact done. Asking for it again gives the same program.</summary>
    public Treatment Treatment { get; private set; }

    /// <inheritdoc cref="LightScaler.KeptCoefficients"/>
    public bool KeptCoefficients => _light.KeptCoefficients;

    public bool IsReduced => Treatment is Treatment.Presolved or Treatment.Bounded;

    /// <summary>After <see cref="Treatment.Bounded"/>: for each of <see cref="Program"/>'s rows, its place in the whole.</summary>
    public ReadOnlySpan<int> KeptRows => _singletons!.KeptRows;

    /// <summary>What the engine solves.</summary>
    public ScaledProgram Program => IsReduced ? _reduced! : Whole;

    /// <summary>Whether loose limits had a say in the units, as they must where the plans are that large.</summary>
    public bool CountsLooseLimits { get; private set; }

    /// <inheritdoc cref="Scaler.HasLooseLimits"/>
    public bool HasLooseLimits => Treatment != Treatment.Light && _scaler.HasLooseLimits;

    /// <inheritdoc cref="Scaler.HasLiftedLimits"/>
    public bool HasLiftedLimits => Treatment != Treatment.Light && _scaler.HasLiftedLimits;

    public void Prepare(LinearProgram source, Treatment wanted, bool countsLooseLimits = false)
    {
        CountsLooseLimits = countsLooseLimits;
        Treatment = Treatment.Light;
        if (wanted == Treatment.Light && _light.TryScale(source, Whole, Scaling))
            return;
        _light.Forget();
        _scaler.Scale(source, Whole, Scaling, countsLooseLimits, meter);
        bool isReduced = wanted switch
        {
            Treatment.Presolved => (_presolver ??= new Presolver(meter)).Reduce(Whole, _reduced ??= new ScaledProgram()),
            Treatment.Bounded => (_singletons ??= new SingletonRows()).Reduce(Whole, _reduced ??= new ScaledProgram()),
            _ => false,
        };
        Treatment = isReduced ? wanted : Treatment.Scaled;
    }

    public Blend BlendOf(Triple weights)
    {
        double first = weights.First * Math.Abs(Scaling.ObjectiveFactor.First);
        double second = weights.Second * Math.Abs(Scaling.ObjectiveFactor.Second), sum = first + second;
        return new Blend(weights, new Triple(first / sum, second / sum, 0), 1 / sum);
    }

    /// <summary>From the scaled weights of any number of criteria.</summary>
    public Blend BlendOfAll(ReadOnlySpan<double> weights)
    {
        double[] scaled = new double[weights.Length + 1], user = new double[weights.Length];
        for (int criterion = 0; criterion < weights.Length; criterion++)
        {
            scaled[ScaledProgram.ObjectiveOf(criterion)] = weights[criterion];
            user[criterion] = weights[criterion] * Math.Abs(Scaling.FactorOf(criterion));
        }

        double sum = user.Sum();
        foreach (ref double weight in user.AsSpan())
            weight /= sum;
        var firstTwo = new Blend(new Triple(scaled[0], scaled[1], 0), new Triple(user[0], user[1], 0), 1 / sum);
        return firstTwo with { AllScaled = scaled, AllUser = user };
    }

    /// <summary>What the variables that presolve took out add to one of <see cref="ScaledProgram.Cost"/>'s objectives.</summary>
    public double OffsetOf(int objective) => Treatment == Treatment.Presolved ? _presolver!.Offsets[objective] : 0;

    /// <summary>The greatest reduced cost of a scaled variable that is a tie, in the units of the user's blend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TieIn(in Blend blend)
    {
        double tie = blend.Scaled.Dot(Whole.CostTolerance);
        for (int objective = 3; objective < blend.AllScaled?.Length; objective++)
            tie += blend.AllScaled[objective] * Scaling.Further[objective - 3].Tolerance;
        return tie * blend.Worth;
    }

    /// <summary>From the values of <see cref="Program"/>'s columns to the user's. Bounds hold exactly, so whatever rounding is left shows in the rows.</summary>
    public void RestoreValues(LinearProgram source, double[] solved, Span<double> values)
    {
        if (Treatment == Treatment.Presolved)
        {
            Buffers.Reserve(ref _values, values.Length);
            _presolver!.Postsolver.RestoreValues(Program, solved, _values);
            solved = _values;
        }

        UnscaleKernel.Run(solved, Scaling.ColumnUnit, source.ColumnLower, source.ColumnUpper, values);
    }

    /// <summary>From the prices of <see cref="Program"/>'s rows, to those of the user's rows.</summary>
    public void RestorePrices(double[] solved, in Blend blend, Span<double> prices)
    {
        if (IsReduced)
        {
            Buffers.Reserve(ref _prices, prices.Length);
            ReadOnlySpan<double> two = [blend.Scaled.First, blend.Scaled.Second];
            if (Treatment == Treatment.Bounded)
                _singletons!.RestorePrices(Whole, Program, blend.Scaled, solved, _prices);
            else
                _presolver!.Postsolver.RestorePrices(Program, blend.AllScaled ?? two, solved, _prices);
            solved = _prices;
        }

        for (int row = 0; row < prices.Length; row++)
            prices[row] = solved[row] * Scaling.RowFactor[row] * blend.Worth;
    }
}
