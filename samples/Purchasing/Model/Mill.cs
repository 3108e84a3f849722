using EffOpt;

namespace Purchasing.Model;

/// <summary>A week's orders of grain. The keys let a plan fit the entities in whatever order a query gives them.</summary>
public partial class Mill(IEnumerable<Supplier> suppliers, IEnumerable<Grain> grains)
{
    [Variable(Key = nameof(Supplier.Name))] public List<Supplier> Suppliers { get; } = [.. suppliers];

    [Variable(Key = nameof(Grain.Name))] public List<Grain> Grains { get; } = [.. grains];

    [Objective(Sense.Minimize, Unit = "EUR")]
    public decimal Cost => Suppliers.SelectMany(supplier => supplier.Offers).Sum(offer => offer.Price * offer.Tonnes);
}
