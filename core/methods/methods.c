#include "core/methods/methods.h"

#include "core/compiler.h"

static const UnveilMethod methods[UNVEIL_METHOD_COUNT] = {
    [UNVEIL_METHOD_AUTO] = {{"auto", N_("Automatic"), N_("The best choice for most photos")},
                            FALSE,
                            256,
                            unveil_solve_auto},
    [UNVEIL_METHOD_ARTWORK] =
        {{"artwork", N_("Artwork"),
          N_("For faded murals, prints and scans, which have no depth and no sky")},
         FALSE,
         1024,
         unveil_solve_artwork},
    [UNVEIL_METHOD_JOINT_BILATERAL] = {{"joint-bilateral", N_("Joint bilateral"),
                                        N_("Clears the gaps between leaves and branches")},
                                       TRUE,
                                       0,
                                       unveil_solve_joint_bilateral},
    [UNVEIL_METHOD_ENVELOPES] = {{"envelopes", N_("Envelopes"),
                                  N_("Gives the most local contrast, and copes with uneven light")},
                                 TRUE,
                                 0,
                                 unveil_solve_envelopes},
    [UNVEIL_METHOD_BOUNDARY] = {{"boundary", N_("Boundary"),
                                 N_("Keeps bright things nearby from being taken for haze")},
                                TRUE,
                                0,
                                unveil_solve_boundary},
    [UNVEIL_METHOD_GUIDED] = {{"guided", N_("Guided"),
                               N_("The classic dark channel, smooth and quick")},
                              TRUE,
                              0,
                              unveil_solve_guided},
    [UNVEIL_METHOD_EDGE_GUIDED] = {{"edge-guided", N_("Edge-guided"),
                                    N_("The dark channel, with crisper fine detail")},
                                   TRUE,
                                   0,
                                   unveil_solve_edge_guided},
};

const UnveilMethod *unveil_method_at(int id) {
  return id >= 0 && id < UNVEIL_METHOD_COUNT ? &methods[id] : NULL;
}
