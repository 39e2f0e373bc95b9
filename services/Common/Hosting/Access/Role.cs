namespace Headroom.Hosting.Access;

[Flags]
public enum Role
{
    None = 0,
    Viewer = 1,
    Operator = 2,
    Service = 4,
}
