using System.Collections.ObjectModel;
using Castle.DynamicProxy;
using Microsoft.EntityFrameworkCore;

namespace EffOpt.Samples.Tests;

/// <summary>Entity Framework's proxies stand for their classes, as the model and as its parts. Other proxies do not.</summary>
public partial class EntityProxyTests
{
    [Fact]
    public void Proxies_that_load_and_track_are_solved_and_their_plan_fits_plain_objects()
    {
        using var database = new Database();
        database.Database.OpenConnection();
        database.Database.EnsureCreated();
        Plant coal = database.CreateProxy<Plant>(), gas = database.CreateProxy<Peaker>();
        Grid grid = Fill(database.CreateProxy<Grid>(), coal, gas), plain = Fill(new Grid(), new Plant(), new Peaker());

        Plan? plan = grid.Solve().Plan;
        plain.Apply(plan);

        Assert.Equal((10m, 5m, 25m), (coal.Output, gas.Output, plain.Cost));
        Assert.Equal(SavedPlan.Of(plain).ToJson(), SavedPlan.Of(grid).ToJson());
        Assert.Equal("Plants[gas].Output", plan.Variable(gas, nameof(Plant.Output)).Name);
    }

    [Fact]
    public void A_proxy_with_other_interceptors_is_refused()
    {
        Grid grid = Fill(new Grid(), new ProxyGenerator().CreateClassProxy<Plant>(new StandardInterceptor()), new Peaker());

        Assert.Contains("was not translated", Assert.Throws<ModelDataException>(() => grid.Solve()).Message);
    }

    private static Grid Fill(Grid grid, Plant coal, Plant gas)
    {
        coal.Name = "coal";
        gas.Name = "gas";
        grid.Plants = new ObservableCollection<Plant> { coal, gas };
        return grid;
    }

    public partial class Plant
    {
        public virtual int Id { get; set; }

        public virtual string Name { get; set; } = "";

        [Variable(Max = 10)] public virtual decimal Output { get; set; }

        public virtual decimal Cost => Output;
    }

    public class Peaker : Plant
    {
        public override decimal Cost => 3 * base.Cost;
    }

    public partial class Grid
    {
        public virtual int Id { get; set; }

        [Variable(Key = nameof(Plant.Name))] public virtual ICollection<Plant> Plants { get; set; } = new ObservableCollection<Plant>();

        [Objective(Sense.Minimize)] public virtual decimal Cost => Plants.Sum(plant => plant.Cost);

        [Constraint] bool Met => Plants.Sum(plant => plant.Output) >= 15;
    }

    private sealed class Database : DbContext
    {
        public DbSet<Grid> Grids => Set<Grid>();

        public DbSet<Peaker> Peakers => Set<Peaker>();

        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
            optionsBuilder.UseSqlite("Data Source=:memory:").UseLazyLoadingProxies().UseChangeTrackingProxies();
    }
}
