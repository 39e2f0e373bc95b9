namespace Headroom.Hosting.Access;

/// <summary>The endpoint needs a bearer token with one of these roles. A method's attribute overrides its class's.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class AllowAttribute(Role roles) : Attribute
{
    public Role Roles => roles;
}
