/* Regions: shapes made of rectangles. */

type
    Rectangle_t = unknown 8,
    RegionRectangle_t = struct {
        *RegionRectangle_t rr_Next, rr_Prev;
        Rectangle_t rr_bounds;
    },
    Region_t = struct {
        Rectangle_t rg_bounds;
        *RegionRectangle_t rg_RegionRectangle;
    };

extern
    NewRegion() *Region_t,
    ClearRegion(*Region_t region) void,
    DisposeRegion(*Region_t region) void,

    AndRectRegion(*Region_t region; *Rectangle_t box) void,
    OrRectRegion(*Region_t region; *Rectangle_t box) boid,
    XorRectRegion(*Region_t region; *Rectangle_t box) boid,
    ClearRectRegion(*Region_t region; *Rectangle_t box) boid,

    AndRegionRegion(*Region_t source, target) boid,
    OrRegionRegion(*Region_t source, target) boid,
    XorRegionRegion(*Region_t source, target) boid;
