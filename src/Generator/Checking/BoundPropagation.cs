using EffOpt.Generator.Folding;
using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Checking;

/// <summary>Tightens the variables' bounds from the constant constraints, and warns if some constraint is then out of reach.</summary>
internal sealed class BoundPropagation
{
    // Bounds can creep towards a limit for ever, and real slips show within a few rounds.
    private const int MostRounds = 30;

    // Far above rounding and the solver's tolerance, so that a model which is only just feasible draws no warning.
    private const double Tolerance = 1e-6;

    private const int MostNames = 8;

    private readonly Bound[] _lower, _upper;

    private BoundPropagation(List<VariableMember> variables)
    {
        _lower = [.. variables.Select(variable =>
            new Bound(variable.Min, variable.Symbol, $"{variable.Symbol.Name} >= {Number.Literal(variable.Min)}", []))];
        _upper = [.. variables.Select(variable =>
            new Bound(variable.Max, variable.Symbol, $"{variable.Symbol.Name} <= {Number.Literal(variable.Max)}", []))];
    }

    public static IEnumerable<DiagnosticInfo> Check(FoldedModel model, INamedTypeSymbol type)
    {
        var bounds = new BoundPropagation(model.Scalars);
        return bounds.FindContradiction(model) is { } contradiction
            ? Explain(contradiction, type)
            : new ChoiceBounds(model, (column, isUpper) => (isUpper ? bounds._upper : bounds._lower)[column].Value).Check();
    }

    private static IEnumerable<DiagnosticInfo> Explain(Bound contradiction, INamedTypeSymbol type)
    {
        var seen = new HashSet<Bound> { contradiction };
        List<Bound> causes = [contradiction];
        for (int next = 0; next < causes.Count; next++)
            causes.AddRange(causes[next].Causes.Where(seen.Add));

        // A contradiction among a base class's members is that class's warning.
        if (causes.Find(cause => cause.Source.ContainingType.Is(type)) is not { } own)
            yield break;
        List<string> names = [.. causes.Select(cause => $"'{cause.Name}'").Distinct()];
        string listed = names.Count == 1 ? names[0]
            : names.Count > MostNames
                ? FormattableString.Invariant($"{string.Join(", ", names.Take(MostNames))} and {names.Count - MostNames} more together")
            : $"{string.Join(", ", names.Take(names.Count - 1))} and {names[^1]} together";
        yield return DiagnosticInfo.At(Rules.Contradiction, own.Source.Locations[0], listed) with
        {
            Related = causes.Select(cause => cause.Source.Locations[0]).Where(place => place.IsInSource)
                .Distinct().Take(MostNames).ToEquatable(),
        };
    }

    private Bound? FindContradiction(FoldedModel model)
    {
        bool changed = true;
        for (int round = 0; changed && round < MostRounds; round++)
        {
            changed = false;
            foreach (var (member, _, row) in model.Rows.Where(row => row.Row.IsKnown))
            {
                if (row.Min.Value - row.Max.Value > Tolerance * (1 + Math.Abs(row.Max.Value)))
                    return new Bound(0, member, member.Name, []);
                if ((Tighten(member, row, 1, row.Max.Value, ref changed) ?? Tighten(member, row, -1, -row.Min.Value, ref changed))
                    is { } contradiction)
                {
                    return contradiction;
                }
            }
        }

        return null;
    }

    // For the row sign · Σ terms ≤ limit.
    private Bound? Tighten(ISymbol member, FoldedRow row, int sign, double limit, ref bool changed)
    {
        if (double.IsInfinity(limit))
            return null;
        var terms = row.Terms.Where(term => term.Value.Value != 0)
            .Select(term => (Column: term.Key, Coefficient: sign * term.Value.Value))
            .Select(term => (term.Column, term.Coefficient, Least: (term.Coefficient > 0 ? _lower : _upper)[term.Column])).ToList();
        var finite = terms.Where(term => !double.IsInfinity(term.Least.Value)).ToList();
        double room = limit - finite.Sum(term => term.Coefficient * term.Least.Value);
        double margin = Tolerance * (1 + Math.Abs(limit) + finite.Sum(term => Math.Abs(term.Coefficient * term.Least.Value)));
        if (finite.Count == terms.Count && room < -margin)
            return new Bound(0, member, member.Name, terms.Select(term => term.Least));

        foreach (var (column, coefficient, least) in terms)
        {
            bool isOpen = double.IsInfinity(least.Value);
            if (terms.Count - finite.Count > (isOpen ? 1 : 0))
                continue;
            double reach = (isOpen ? 0 : least.Value) + (room / coefficient);
            Bound[] side = coefficient > 0 ? _upper : _lower;
            if (coefficient * (side[column].Value - reach) > margin)
            {
                side[column] =
                    new Bound(reach, member, member.Name, terms.Where(other => other.Column != column).Select(other => other.Least));
                changed = true;
            }
        }

        return null;
    }

    /// <summary>A bound, the member that gave it, and the earlier bounds that it rests on.</summary>
    private sealed class Bound(double value, ISymbol source, string name, IEnumerable<Bound> causes)
    {
        public double Value => value;

        public ISymbol Source => source;

        public string Name => name;

        public IEnumerable<Bound> Causes => causes;
    }
}
