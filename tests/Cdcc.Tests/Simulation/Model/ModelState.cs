namespace Cdcc.Tests.Simulation;

// The model shares no code with the product: cents in longs, mutable lists, and its own calendar and split.

internal sealed class ModelMember
{
    public long Required { get; set; }

    public long Fund { get; set; }

    public long Margin { get; set; }

    public long Unapplied { get; set; }

    public long Estate { get; set; }

    public bool Suspended { get; set; }
}

internal sealed class ModelDebt(string member, string kind, long amount, Instant due, ModelPeriod period, ModelLoss? loss = null)
{
    public string Member => member;

    public string Kind => kind;

    public long Amount => amount;

    public Instant Due => due;

    public ModelPeriod Period => period;

    public ModelLoss? Loss => loss;

    public long Paid { get; set; }

    public string Status { get; set; } = "open";

    public long Payable => Status == "open" || (Status == "overdue" && Kind != "demand") ? Amount - Paid : 0;
}

internal sealed class ModelLoss(string defaulter)
{
    public string Defaulter => defaulter;

    public long Uncovered { get; set; }
}

internal sealed class ModelShare(string member, ModelLoss loss, long amount)
{
    public string Member => member;

    public ModelLoss Loss => loss;

    public long Amount { get; set; } = amount;
}

/// <summary>Amounts by name, zero until set.</summary>
internal sealed class Tally
{
    private readonly Dictionary<string, long> amounts = [];

    public long this[string name]
    {
        get => amounts.GetValueOrDefault(name);
        set => amounts[name] = value;
    }
}

internal sealed class ModelPeriod(Dictionary<string, long> bases)
{
    public Dictionary<string, long> Basis => bases;

    public Dictionary<string, long> Defaulters { get; } = [];

    public List<ModelLoss> Losses { get; } = [];

    public List<ModelShare> Undrawn { get; } = [];

    /// <summary>Layers by their names in a drill's output, and members' figures as "drawn A" and the like.</summary>
    public Tally Sum { get; } = new();

    public string Phase { get; set; } = "default-management";

    public LocalDate? End { get; set; }

    public IEnumerable<string> Survivors => Basis.Keys.Where(member => !Defaulters.ContainsKey(member));

    public long Uncovered => Losses.Sum(loss => loss.Uncovered);

    public long CallRoom => Survivors.Sum(member => Basis[member] - Sum[$"called {member}"]);

    public long Waterfall => Defaulters.Values.Sum() + HouseModel.Capital + Survivors.Sum(member => 2 * Basis[member]);
}
