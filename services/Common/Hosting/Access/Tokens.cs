using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Configuration;

namespace Headroom.Hosting.Access;

/// <summary>The tokens that a service accepts. Only their hashes are kept.</summary>
public sealed class Tokens
{
    private static readonly (string Key, Role Roles)[] Kinds =
        [("VIEWER_TOKEN", Role.Viewer), ("OPERATOR_TOKEN", Role.Viewer | Role.Operator), ("SERVICE_TOKEN", Role.Service)];

    private readonly List<(byte[] Hash, Role Roles)> known = [];

    /// <summary>Each setting may list several tokens with commas between, so that one can be replaced without downtime.</summary>
    public Tokens(IConfiguration settings)
    {
        foreach (var (key, roles) in Kinds)
        {
            foreach (var hash in Listed(settings, key).Select(Hash))
            {
                if (known.Any(other => other.Roles != roles && other.Hash.SequenceEqual(hash)))
                {
                    throw SettingsReader.Problem(key, "must differ from the tokens of the other roles");
                }

                known.Add((hash, roles));
            }
        }
    }

    /// <summary>No token is set. The service then listens on loopback only, and every caller has every role.</summary>
    public bool IsOpen => known.Count == 0;

    /// <summary>The first token that a setting lists, for a client to send.</summary>
    public static string? ToSend(IConfiguration settings, string key) => Listed(settings, key).FirstOrDefault();

    /// <summary>Takes the same time whichever token is presented. An operator is also a viewer.</summary>
    public Role RolesOf(string? token)
    {
        if (IsOpen)
        {
            return Role.Viewer | Role.Operator | Role.Service;
        }

        var presented = Hash(token ?? "");
        var granted = Role.None;
        foreach (var (hash, roles) in known)
        {
            granted |= CryptographicOperations.FixedTimeEquals(hash, presented) ? roles : Role.None;
        }

        return granted;
    }

    private static string[] Listed(IConfiguration settings, string key)
    {
        var tokens = settings.Secret(key)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
        return tokens.Any(token => token.AsSpan().ContainsAnyExceptInRange('!', '~'))
            ? throw SettingsReader.Problem(key, "must be printable ASCII without spaces")
            : tokens;
    }

    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));
}
