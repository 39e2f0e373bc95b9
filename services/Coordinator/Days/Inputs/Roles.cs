using Headroom.Coordinator.Store;

namespace Headroom.Coordinator.Days.Inputs;

/// <summary>Who can make or take back an entry.</summary>
internal static class Roles
{
    public const string Folder = "folder";

    /// <summary>A server takes changes from operators alone. A command that opens the store itself shows no token.</summary>
    public static string OfCaller(Ownership ownership) => ownership.Owner == Ownership.Server ? "operator" : "local user";
}
