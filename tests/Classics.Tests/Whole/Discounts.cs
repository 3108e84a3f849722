namespace EffOpt.Classics.Tests.Whole;

public partial class Supplier(decimal price, int least, decimal carriage)
{
    [Variable(Max = 24)] public int Boxes { get; set; }

    public decimal Bill => Boxes switch
    {
        0 => 0m,
        < 10 => carriage + (price * Boxes),
        >= 10 and < 20 => 0.95m * price * Boxes,
        _ => 0.88m * price * Boxes,
    };

    [Constraint] private bool LeastOrder => Boxes == 0 || Boxes >= least;
}

/// <summary>Orders with least quantities, free carriage and discounts on the whole order. The figures are made up.</summary>
public partial class Discounts
{
    [Variable] public Supplier[] Suppliers { get; } = [new(10m, 5, 12m), new(9.6m, 12, 30m), new(10.8m, 1, 2m)];

    [Objective(Sense.Minimize)] public decimal Spend => Suppliers.Sum(supplier => supplier.Bill);

    [Constraint] private bool Enough => Suppliers.Select(supplier => supplier.Boxes).Sum() >= 29;
}
