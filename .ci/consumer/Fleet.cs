using EffOpt;

public abstract partial class Unit
{
    [Variable(Max = 5)] public double Load { get; set; }

    public abstract double Cost { get; }
}

public class Gas : Unit
{
    public override double Cost => 3 * Load;
}

public class Wind(double upkeep) : Unit
{
    public override double Cost => upkeep * Load;
}

/// <summary>A model with virtual calls, private data and a guard, which must survive trimming.</summary>
public partial class Fleet
{
    public Func<double> Demand { get; set; } = () => 7;

    [Variable] public Unit[] Units { get; } = [new Gas(), new Wind(1)];

    [Constraint] bool Served => Units.Sum(unit => unit.Load) >= Demand();

    [Objective(Sense.Minimize)] public double Cost => Units.Sum(unit => unit.Cost);
}
