using Headroom.V1;

namespace Headroom.Grid.Psse;

/// <param name="Name">As messages show it.</param>
/// <param name="Machines">By BUS_ID.</param>
internal sealed record DyrFile(string Name, Dictionary<string, MachineDynamics> Machines);

/// <summary>What a .dyr file says of one machine, other than its voltage control.</summary>
internal sealed class MachineDynamics
{
    /// <summary>Null without the model of a synchronous machine.</summary>
    public (double InertiaS, double Damping)? Rotor { get; set; }

    /// <summary>Null without a governor of a known model.</summary>
    public Governor? Governor { get; set; }

    public List<string> InverterModels { get; } = [];

    public List<string> LoadControllers { get; } = [];

    /// <summary>Any of these may be a governor.</summary>
    public List<string> UnknownModels { get; } = [];

    public bool IsInverter => Rotor is null && InverterModels.Count > 0;
}
