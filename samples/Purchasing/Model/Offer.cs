using EffOpt;

namespace Purchasing.Model;

/// <summary>One supplier's price for one grain, and how much of it to order.</summary>
public partial class Offer
{
    public int Id { get; set; }

    public virtual required Supplier Supplier { get; set; }

    public virtual required Grain Grain { get; set; }

    /// <summary>In EUR a tonne, delivered.</summary>
    public decimal Price { get; set; }

    /// <summary>It is a column too, so SaveChanges stores the orders.</summary>
    [Variable] public decimal Tonnes { get; set; }

    public string GrainName => Grain.Name;

    [Constraint] bool Spread => Tonnes <= 0.7m * Grain.Need;
}
