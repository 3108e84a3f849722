namespace EffOpt.Modeling.Logic;

/// <summary>A range for each column, and the interval arithmetic that follows from them.</summary>
internal sealed class Ranges(IEnumerable<Interval> columns)
{
    private readonly List<Interval> _columns = [.. columns];

    public Interval this[int column]
    {
        get => _columns[column];
        set => _columns[column] = value;
    }

    public Ranges Clone() => new(_columns);

    public void Add(Interval range) => _columns.Add(range);

    public Interval Of(Affine form)
    {
        var range = new Interval(form.Constant, form.Constant);
        for (int term = 0; term < form.Count; term++)
            range = range.Plus(_columns[form.Columns[term]].Times(form.Values[term]));
        return range;
    }

    public Interval Of(Definition definition) => definition switch
    {
        Product product => Of(product.Factor).Hull(default),
        Maximum maximum => Of(maximum.Arms),
        _ => Interval.Binary,
    };

    private Interval Of(Affine[] arms)
    {
        var range = new Interval(arms.Max(arm => Of(arm).Min), arms.Max(arm => Of(arm).Max));

        // The greater of x and -x is not negative, though neither has a bound.
        return arms is [var first, var second] && first.RatioTo(second) == -1
            ? range with { Min = Math.Max(range.Min, (first.Constant + second.Constant) / 2) }
            : range;
    }
}
